// Linear constraints over integers and literals. Each keeps its slack: what is left of its bound after the
// lower bounds and the true literals. It limits every other term to the slack.
//
// A reason is built only when conflict analysis asks. It takes the earliest bounds that suffice, so that the
// nogood covers as wide a range as it can.
#pragma once

#include <deque>

#include "search/core/sum_counters.h"
#include "search/integers/integer_bounds.h"

namespace arete::search {

// Factors and weights have any sign. All absolute values that it can take add up to less than 2^62.
struct LinearSum {
  struct Term {
    IntegerView view;
    int64_t factor;
  };

  void add(const LinearSum& other, int64_t factor);
  size_t size() const { return integers.size() + literals.size(); }

  std::vector<Term> integers;
  std::vector<WeightedLit> literals;
  int64_t constant = 0;
};

class LinearConstraints : public Propagator {
 public:
  explicit LinearConstraints(Solver& solver)
      : solver_(solver), bounds_(solver) {}  // attaches itself once needed

  IntegerView add_variable(int64_t low, int64_t high);
  IntegerBounds& bounds() { return bounds_; }
  // Whenever `condition` is true, the sum is at most 0. May be called on any level.
  void add_at_most_zero(Lit condition, LinearSum sum, uint32_t origin = kNoOrigin);

  void propagate() override;
  void undo(uint32_t level, size_t trail_size) override;
  void explain(Lit implied, uint32_t data, std::vector<Lit>& reason) override;
  // If an integer has no value yet, makes a literal for search to decide. False, it gives the least value.
  bool check() override;

  template <class Visit>
  void for_each_origin(const Visit& visit) const {
    for (const Constraint& constraint : constraints_) visit(constraint.origin, constraint.counters);
  }

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  struct Constraint {
    int64_t slack;
    int64_t bound;
    Lit condition;
    uint32_t origin;
    std::vector<LinearSum::Term> integers;  // positive factors
    std::vector<WeightedLit> literals;      // positive weights, heaviest first
    uint32_t scanned = 0;                   // so many of the literals are assigned
    bool is_queued = false;
    SumCounters counters;
  };
  struct Occurrence {
    int64_t factor;
    uint32_t constraint;
    uint32_t next;
  };
  // The constraint could not take `amount` for one of its terms, or is violated anyway.
  struct Consequence {
    int64_t amount;
    uint32_t constraint;
    uint32_t integer;  // the term whose lower bound `amount` replaces, or kNone
    uint32_t read;     // so much of the trail had been read
    uint32_t level;
  };

  void attach();
  void occur(Array<uint32_t>& firsts, uint32_t index, int64_t factor);
  void charge(uint32_t first_occurrence, int64_t amount);
  void refund(uint32_t first_occurrence, int64_t amount);
  void enqueue(uint32_t constraint);
  void limit_terms(uint32_t constraint);
  bool imply(Lit lit, uint32_t constraint, uint32_t integer, int64_t amount);
  bool was_read(Lit lit, uint32_t read) const {
    return solver_.is_true(lit) && solver_.position_of(lit.var()) < read;
  }

  Solver& solver_;
  IntegerBounds bounds_;
  bool is_attached_ = false;
  std::vector<Constraint> constraints_;
  std::vector<Occurrence> occurrences_;
  Array<uint32_t> first_of_literal_;
  Array<uint32_t> first_of_view_;
  std::deque<uint32_t> queue_;
  std::vector<Consequence> consequences_;
  std::vector<const IntegerBounds::Step*> reason_steps_;
  uint32_t read_ = 0;
  uint32_t fixed_ = 0;  // so many integers have their value
};

}  // namespace arete::search
