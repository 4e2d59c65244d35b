// Small, safe and finite random programs that use the whole language.
#pragma once

#include <cstdint>

#include "tests/support/random/trial.h"

namespace arete::testing {

// Directives are drawn last, so a seed gives the same rules with and without them.
Trial random_trial(uint64_t seed, bool with_directives = true);

}  // namespace arete::testing
