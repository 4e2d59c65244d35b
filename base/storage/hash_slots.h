// An open-addressing table from 32-bit hashes to row numbers. The rows themselves stay with their owner.
#pragma once

#include <cstddef>
#include <cstdint>

#include "base/storage/array.h"
#include "base/storage/prefetch.h"

namespace arete {

class HashSlots {
 public:
  static constexpr uint32_t kEmpty = UINT32_MAX;
  struct Slot {
    uint32_t hash = 0;
    uint32_t row = kEmpty;
  };

  // The slot whose row `accept`s, or else the empty slot where such a row belongs.
  template <class Accept>
  const Slot& find(uint32_t hash, const Accept& accept) const {
    for (size_t at = hash & mask_;; at = (at + kStep) & mask_) {
      const Slot& slot = slots_[at];
      if (slot.row == kEmpty || (slot.hash == hash && accept(slot.row))) return slot;
    }
  }

  void prefetch(uint32_t hash) const { prefetch_line(&slots_[hash & mask_]); }

  // For a row that is known to be new.
  void add(uint32_t hash, uint32_t row) {
    fill(find(hash, [](uint32_t) { return false; }), hash, row);
  }

  // These take a slot that find() has just returned.
  void fill(const Slot& empty, uint32_t hash, uint32_t row) {
    slots_[position(empty)] = {hash, row};
    if (++used_ * 8 > slots_.size() * 5) resize(slots_.size() * (slots_.size() < kFastGrowth ? 4 : 2));
  }
  void replace(const Slot& slot, uint32_t row) { slots_[position(slot)].row = row; }
  void erase(const Slot& slot);

  // For threads that each own a range of positions, after a reserve(). The slot that find() would return, or
  // null if the search leaves the range. Report those that were filled to count_claimed().
  template <class Accept>
  Slot* claim(uint32_t hash, size_t end, const Accept& accept) {
    for (size_t at = home(hash); at < end; at += kStep) {
      Slot& slot = slots_[at];
      if (slot.row == kEmpty || (slot.hash == hash && accept(slot.row))) return &slot;
    }
    return nullptr;
  }
  void count_claimed(size_t count) { used_ += count; }
  size_t home(uint32_t hash) const { return hash & mask_; }
  size_t positions() const { return slots_.size(); }  // a power of two

  void reserve(size_t count);
  size_t bytes() const { return slots_.size() * sizeof(Slot); }

 private:
  static constexpr size_t kFastGrowth = 1 << 14;
  static constexpr size_t kInPlace = 1 << 18;
  // RowHash gives neighbouring rows the slots of one cache line, so a probe moves on to the next line.
  static constexpr size_t kStep = 9;
  static constexpr size_t kInverseStep = 0x8e38e38e38e38e39;
  static_assert(kStep * kInverseStep == 1);

  size_t position(const Slot& slot) const { return &slot - slots_.data(); }
  void resize(size_t size);
  void grow_in_place(size_t size);

  Array<Slot> slots_ = Array<Slot>(2);
  size_t mask_ = 1;
  size_t used_ = 0;
};

}  // namespace arete
