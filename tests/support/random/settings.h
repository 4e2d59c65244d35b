// Random settings that must not change the answers.
#pragma once

#include "tests/support/random/trial.h"

namespace arete::testing {

// Mostly tuning values so small that a tiny program reaches restarts, deletion, further rounds of grounding,
// split scans and the turns of all methods of optimisation.
void vary_settings(Trial& trial, uint64_t seed);

}  // namespace arete::testing
