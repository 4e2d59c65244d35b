// Integer variables as bounds. "At least k" is a literal that is made when it is first needed, and tied to
// its neighbours by binary clauses. So a nogood speaks of a range, and a wide variable costs no more than a
// narrow one.
#pragma once

#include <map>

#include "search/core/solver.h"

namespace arete::search {

// A variable or its negative. An upper bound is the lower bound of the opposite.
class IntegerView {
 public:
  IntegerView() = default;
  static IntegerView of(uint32_t variable) { return IntegerView(variable << 1); }

  uint32_t variable() const { return index_ >> 1; }
  uint32_t index() const { return index_; }
  bool is_negative() const { return (index_ & 1) != 0; }
  IntegerView operator-() const { return IntegerView(index_ ^ 1); }

 private:
  explicit IntegerView(uint32_t index) : index_(index) {}

  uint32_t index_ = 0;
};

class IntegerBounds {
 public:
  // A lower bound, and the true literal that says so.
  struct Step {
    int64_t bound;
    Lit lit;
    uint32_t position;  // on the trail
  };
  struct Change {
    IntegerView view;
    int64_t amount = 0;  // by which its lower bound has risen or fallen
  };

  explicit IntegerBounds(Solver& solver) : solver_(solver) {}

  IntegerView add_variable(int64_t low, int64_t high);
  uint32_t variable_count() const { return static_cast<uint32_t>(literals_.size()); }
  // These two may be called on any level.
  Lit at_least(IntegerView view, int64_t bound);
  Lit at_most(IntegerView view, int64_t bound) {
    return bound >= first_upper(view) ? kTrue : ~at_least(view, bound + 1);
  }

  // The bounds that it was made with.
  int64_t first_lower(IntegerView view) const { return steps(view)[0].bound; }
  int64_t first_upper(IntegerView view) const { return -first_lower(-view); }
  // By the part of the trail that has been read.
  int64_t lower(IntegerView view) const { return steps_[view.index()].back().bound; }
  int64_t upper(IntegerView view) const { return -lower(-view); }
  // Rising, from the bound that it was made with.
  std::span<const Step> steps(IntegerView view) const { return steps_[view.index()]; }

  // Call for each literal of the trail, and in reverse to undo it.
  Change read(Lit lit, uint32_t position);
  Change unread(Lit lit, uint32_t position);

 private:
  static constexpr uint32_t kNoInteger = UINT32_MAX;

  struct Meaning {
    int64_t bound = 0;
    uint32_t variable = kNoInteger;
  };

  Solver& solver_;
  std::vector<std::map<int64_t, Var>> literals_;  // by variable
  std::vector<std::vector<Step>> steps_;          // by IntegerView::index
  Array<Meaning> meanings_;                       // by Var
};

}  // namespace arete::search
