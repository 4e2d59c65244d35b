// A hash set of numbers whose keys are stored elsewhere: the index behind each interning table.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace arete::parse {

class IdTable {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  template <class Matches>
  uint32_t find(uint64_t hash, const Matches& matches) const {
    const auto short_hash = static_cast<uint32_t>(hash);
    const size_t mask = slots_.size() - 1;
    for (size_t i = short_hash & mask;; i = (i + 1) & mask) {
      const Slot slot = slots_[i];
      if (slot.id == kAbsent || (slot.hash == short_hash && matches(slot.id))) return slot.id;
    }
  }

  // Gives the next number, from 0, to a key that is absent. Throws Error when the numbers run out.
  uint32_t add(uint64_t hash);

 private:
  struct Slot {
    uint32_t hash = 0;
    uint32_t id = kAbsent;
  };

  void place(Slot slot);

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  uint32_t count_ = 0;
};

}  // namespace arete::parse
