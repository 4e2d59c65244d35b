#include "base/storage/hash_slots.h"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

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
  if (slots_.size() >= kInPlace) return grow_in_place(size);
  const Array<Slot> old = std::exchange(slots_, Array<Slot>(size));
  mask_ = size - 1;
  for (const Slot& slot : old) {
    if (slot.row == kEmpty) continue;
    size_t at = slot.hash & mask_;
    while (slots_[at].row != kEmpty) at = (at + kStep) & mask_;
    slots_[at] = slot;
  }
}

// A second table would need three times the old size. Here an entry takes the first slot on its way that
// holds no settled one, and whatever it finds there moves next.
void HashSlots::grow_in_place(size_t size) {
  const size_t old_size = slots_.size();
  std::vector<bool> is_settled(size);
  slots_.resize(size);
  mask_ = size - 1;
  for (size_t from = 0; from < old_size; ++from) {
    if (slots_[from].row == kEmpty || is_settled[from]) continue;
    for (Slot moving = std::exchange(slots_[from], {}); moving.row != kEmpty;) {
      size_t at = moving.hash & mask_;
      while (is_settled[at]) at = (at + kStep) & mask_;
      is_settled[at] = true;
      std::swap(moving, slots_[at]);
    }
  }
}

}  // namespace arete
