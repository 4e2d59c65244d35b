// Hashes rows so that those which differ only a little in their last column stay together. Numbers are
// often consecutive, and so are the terms that were built one after another. Walking along them then
// misses the cache once in eight look-ups, not every time.
#pragma once

#include "base/value.h"

namespace arete {

// A value as the block of 2^kBits neighbours that it belongs to, and its place among them.
template <int kBits>
struct Neighbourhood {
  explicit Neighbourhood(Value value) {
    constexpr uint64_t kMask = (uint64_t{1} << kBits) - 1;
    const uint64_t shift = value.is_small() ? 1 : 4;
    block = value.bits() & ~(kMask << shift);
    place = value.bits() >> shift & kMask;
  }
  uint64_t block;
  uint64_t place;
};

class RowHash {
 public:
  explicit RowHash(uint64_t seed = 0) : earlier_(seed) {}
  void add(Value value) {
    earlier_ = (earlier_ + last_.bits()) * 0xd6e8feb86659fd93;
    earlier_ ^= earlier_ >> 29;
    last_ = value;
  }

  uint64_t get() const {
    const Neighbourhood<3> last(last_);
    const uint64_t line = hash_step(earlier_, last.block);
    return line ^ last.place;
  }

 private:
  uint64_t earlier_;
  Value last_;
};

inline uint64_t hash_row(const Value* values, size_t count, uint64_t seed = 0) {
  RowHash hash(seed);
  for (size_t i = 0; i < count; ++i) hash.add(values[i]);
  return hash.get();
}

}  // namespace arete
