// Shares the work among the methods of optimisation. Each keeps a small share, and one that has lately moved
// a bound gets more. Turns grow, so that switching costs less and less.
#pragma once

#include <array>
#include <cstdint>

#include "base/tuning.h"

namespace arete::search {

enum class MethodKind : uint8_t { Descent, Cores, Neighbourhoods };
constexpr size_t kMethodKinds = 3;

template <class Value>
struct ByMethod : std::array<Value, kMethodKinds> {
  Value& operator()(MethodKind kind) { return (*this)[static_cast<size_t>(kind)]; }
  const Value& operator()(MethodKind kind) const { return (*this)[static_cast<size_t>(kind)]; }
};

class Schedule {
 public:
  struct Turn {
    MethodKind method;
    uint64_t work;
  };

  explicit Schedule(const Tuning& tuning)
      : tuning_(tuning), turn_work_(static_cast<double>(tuning.first_turn)) {}

  Turn next(const ByMethod<bool>& is_able);
  // `gain` is the part of the gap between the bounds that the turn has closed.
  void record(MethodKind method, uint64_t work, double gain);
  void set_bounds_near(bool are_near) { are_bounds_near_ = are_near; }

 private:
  struct Account {
    double charged = 0;  // its work, divided by its favour at the time
    double gain = 0;     // these two fade
    double work = 0;
    double total_work = 0;
    double idle_work = 0;  // since its last gain
  };

  bool trusts_cores() const;
  double least_favour(MethodKind method) const;
  double favour(MethodKind method) const;

  const Tuning& tuning_;
  double turn_work_;
  double total_work_ = 0;
  bool are_bounds_near_ = false;
  ByMethod<Account> accounts_{};
};

}  // namespace arete::search
