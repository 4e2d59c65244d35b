// Random statements about the layer of a fresh scope. Some come as several, which only together have a point.
#pragma once

#include <string>
#include <vector>

#include "tests/support/random/scope.h"
#include "tests/support/random/trial.h"

namespace arete::testing {

// Guesses the atoms of a predicate, in one of the usual ways.
Statements random_guess(Scope scope, const Predicate& predicate);
// A plain rule that is likely to derive some of its atoms, so that the wilder ones have something to match.
std::string random_source(Scope scope, const Predicate& predicate);
Statements random_rules(Scope scope);
std::string random_constraint(Scope scope);
std::string random_cost(Scope scope);
std::string random_directive(Scope scope);

}  // namespace arete::testing
