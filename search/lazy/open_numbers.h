// The exact atoms of guessed numbers. An atom is tied to its integer when something first names it, and the
// true ones are derived when all integers have their value. The others never exist.
#pragma once

#include "search/closed/integer_part.h"
#include "search/lazy/instances.h"

namespace arete::search {

class OpenNumbers {
 public:
  OpenNumbers(Closure& closure, const IntegerPart& integers, const ClosedPart& closed,
              LinearConstraints& linear, AtomTable& atoms, Foundation& foundation, Solver& solver);

  bool has(PredicateId predicate) const;
  void tie_new_atoms();
  // False when it has done so already.
  bool derive_atoms();
  void undo(uint32_t level);
  // Appends true literals that rule out all other atoms that fit the goal.
  void explain(PredicateId predicate, std::span<const Value> goal, std::vector<Lit>& blocking);

 private:
  struct Number {
    IntegerView value;
    Lit exists;
  };
  struct Family {
    GuessedNumbers* source;
    std::vector<Number> numbers;  // by key
    rete::Row tied = 0;
  };

  AtomId true_atom(const Family& family, rete::Row key);

  IntegerBounds& bounds_;
  AtomTable& atoms_;
  Foundation& foundation_;
  Solver& solver_;
  std::vector<Family> families_;
  std::optional<uint32_t> derived_on_;  // the level
};

}  // namespace arete::search
