// What the propagators of sums have done, for each aggregate that their constraints come from.
#pragma once

#include <cstdint>

namespace arete::search {

constexpr uint32_t kNoOrigin = UINT32_MAX;

struct SumCounters {
  uint64_t updates = 0;  // of a bound
  uint64_t propagations = 0;
  uint64_t explanations = 0;

  void operator+=(const SumCounters& more) {
    updates += more.updates;
    propagations += more.propagations;
    explanations += more.explanations;
  }
};

}  // namespace arete::search
