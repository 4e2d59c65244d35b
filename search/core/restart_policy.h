// When to restart. Search takes turns in three modes with equal shares of the work. The focused mode restarts
// as soon as recent clauses are worse than usual, which suits refutations. The stable mode restarts rarely,
// by the Luby sequence, which suits finding models. The diving mode restarts often and saves no phases, so it
// keeps trying sparse assignments, which suits packing and connectivity.
#pragma once

#include <array>
#include <cstdint>

#include "base/tuning.h"

namespace arete::search {

enum class Restarts : uint8_t {
  Free,
  // Decisions come from a domain heuristic that would repeat them: restart rarely, and never rephase.
  Guided,
};

class RestartPolicy {
 public:
  explicit RestartPolicy(const Tuning& tuning) : tuning_(tuning) {}

  void set(Restarts restarts) { guided_ = restarts == Restarts::Guided; }
  void dive_first() {
    turns_ = {Mode::Diving, Mode::Focused, Mode::Stable};
    mode_ = turns_[switches_ % 3];
  }
  bool is_guided() const { return guided_; }
  bool is_stable() const { return mode_ == Mode::Stable && !guided_; }
  bool is_diving() const { return mode_ == Mode::Diving && !guided_; }

  void on_conflict(uint32_t glue);
  bool is_due() const { return due_; }
  // Whether the conflicts since the last restart are enough to pay for deciding `levels` levels again.
  bool can_afford(uint32_t levels) const;
  void postpone() { due_ = false; }
  // `ticks` is the work done so far. True when the mode changes.
  bool on_restart(uint64_t ticks);

 private:
  enum class Mode : uint8_t { Focused, Diving, Stable };

  bool switch_mode(uint64_t ticks);

  const Tuning& tuning_;
  bool guided_ = false;
  std::array<Mode, 3> turns_{Mode::Focused, Mode::Diving, Mode::Stable};
  Mode mode_ = Mode::Focused;
  bool due_ = false;
  uint64_t conflicts_ = 0;
  uint64_t since_restart_ = 0;
  double recent_glue_ = 0;
  double usual_glue_ = 0;
  uint64_t luby_round_ = 1;
  uint64_t luby_term_ = 1;
  uint64_t switches_ = 0;
  uint64_t first_mode_ticks_ = 0;
  uint64_t switch_at_ticks_ = 0;
};

}  // namespace arete::search
