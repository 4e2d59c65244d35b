#include "parse/storage/hash_slots.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace arete::parse {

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

void HashSlots::clear() {
  // A table that was once large must not make every later clearing slow.
  const bool oversized = slots_.size() > 16 * used_ + 16;
  slots_.assign(oversized ? std::bit_ceil(4 * used_ + 2) : slots_.size(), Slot{});
  mask_ = slots_.size() - 1;
  used_ = 0;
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

}  // namespace arete::parse
