#include "search/core/moms.h"

#include <algorithm>
#include <bit>

namespace arete::search {
namespace {

// About 8 * log2(value), for a value from 1: the exponent and leading mantissa bits of a float.
uint32_t logarithm(float value) {
  return (std::bit_cast<uint32_t>(value) - std::bit_cast<uint32_t>(1.0F)) >> 20;
}

uint32_t noise(uint64_t seed, Var var) {
  constexpr uint64_t kOdd = 0x9e3779b97f4a7c15;
  const uint64_t mixed = (seed * kOdd + var) * kOdd;
  return static_cast<uint32_t>((mixed ^ mixed >> 32) * kOdd >> 62);
}

}  // namespace

std::vector<uint8_t> moms_scores(const ClauseStore& clauses, uint32_t variable_count, uint64_t seed) {
  const auto occurrences = [&](Lit lit) {
    const WatchList* list = clauses.list(lit);
    if (list == nullptr) return 1.0F;
    return static_cast<float>(1 + list->binaries().size()) + static_cast<float>(list->watches().size()) / 4;
  };
  std::vector<uint8_t> scores(variable_count);
  for (Var var = 0; var < variable_count; ++var) {
    uint32_t score = logarithm(occurrences(Lit::positive(var)) * occurrences(Lit::negative(var)));
    if (seed != 0) score += noise(seed, var);
    scores[var] = static_cast<uint8_t>(std::min<uint32_t>(score, UINT8_MAX));
  }
  return scores;
}

}  // namespace arete::search
