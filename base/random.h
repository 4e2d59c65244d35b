// Random numbers that depend on the seed alone, unlike the standard distributions.
#pragma once

#include <cstdint>
#include <utility>

#include "base/value.h"

namespace arete {

class Random {
 public:
  explicit Random(uint64_t seed) : seed_(hash_step(seed, 1)) {}

  // From 0 to count - 1.
  uint64_t below(uint64_t count) {
    return static_cast<uint64_t>(static_cast<__uint128_t>(hash_step(hash_step(seed_, ++drawn_), 0)) * count >>
                                 64);
  }

  template <class Items>
  void shuffle(Items& items) {
    for (uint64_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  uint64_t seed_;
  uint64_t drawn_ = 0;
};

}  // namespace arete
