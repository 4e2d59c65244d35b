#include "base/storage/hash_slots.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace arete {

// Later members of the probe sequence move into the gap, so the table needs no tombstones.
void HashSlots::erase(const Slot& slot) {
  size_t gap = position(slot);
  const auto probes = [this](size_t from, size_t to) { return (to - from) * kInverseStep & mask_; };
  for (size_t at = (gap + kStep) & mask_; slots_[at].row != kEmpty; at = (at + kStep) & mask_) {
    if (probes(slots_[at].hash, at) >= probes(gap, at)) {
      slots_[gap] = slots_[at];
      gap = at;
    }
  }
  slots_[gap] = {};
  --used_;
}

void HashSlots::reserve(size_t count) {
  if (count * 8 > slots_.size() * 5) resize(std::bit_ceil(count * 8 / 5 + 1));
}

void HashSlots::resize(size_t size) {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(size));
  mask_ = size - 1;
  for (const Slot& slot : old) {
    if (slot.row == kEmpty) continue;
    size_t at = slot.hash & mask_;
    while (slots_[at].row != kEmpty) at = (at + kStep) & mask_;
    slots_[at] = slot;
  }
}

}  // namespace arete
