// Reduces a failing trial to a few rules and literals.
#pragma once

#include <functional>

#include "tests/support/random/trial.h"

namespace arete::testing {

// Deletes statements, literals, elements and heads for as long as the trial still fails.
// A deletion may leave a program that is unsafe or no program at all: `fails` must then say no.
Trial shrink(Trial trial, const std::function<bool(const Trial&)>& fails);

}  // namespace arete::testing
