// Random rule bodies and their parts. Each function adds what it binds to the scope.
#pragma once

#include <string>

#include "tests/support/random/scope.h"

namespace arete::testing {

std::string random_body(Scope& scope);
// The literals after an element's colon, with positive atoms up to the layer `highest`.
std::string random_condition(Scope& element, int highest);
std::string random_comparison(const Scope& scope);
std::string random_negation(Dice& dice);  // "not " or "not not "
std::string random_function(Dice& dice);  // of an aggregate
// Puts any guards, or none, around an aggregate.
std::string with_random_guards(const Scope& scope, const std::string& aggregate);

}  // namespace arete::testing
