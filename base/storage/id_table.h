// A hash set of numbers whose keys are stored elsewhere: the index behind each interning table.
#pragma once

#include "base/storage/hash_slots.h"

namespace arete {

class IdTable {
 public:
  static constexpr uint32_t kAbsent = HashSlots::kEmpty;

  template <class Matches>
  uint32_t find(uint64_t hash, const Matches& matches) const {
    return slots_.find(static_cast<uint32_t>(hash), matches).row;
  }

  // Gives the next number, from 0, to a key that is absent. Changes nothing when it throws.
  uint32_t add(uint64_t hash);

 private:
  HashSlots slots_;
  uint32_t count_ = 0;
};

}  // namespace arete
