// Finds a minimal set of constraints that leaves a program without answer sets.
#pragma once

#include "search/answer_sets.h"

namespace arete::search {

struct ConstraintSwitches {
  PredicateId predicate;  // (number): a statement's constraints apply only while its atom is true
  std::vector<parse::Location> statements;  // in written order
};

ConstraintSwitches add_constraint_switches(parse::Program& program, Terms& terms);

// With all other statements dropped there is still no answer set, and with any further one dropped there is.
// Empty when there is none even without constraints, and no value when the whole program has one.
std::optional<std::vector<parse::Location>> conflicting_constraints(FixedPart& fixed,
                                                                    const ConstraintSwitches& switches,
                                                                    const Request& request);

}  // namespace arete::search
