#include "parse/id_table.h"

#include "arete/error.h"

namespace arete::parse {

uint32_t IdTable::add(uint64_t hash) {
  // A Name spends one of its 32 bits on the sign.
  constexpr uint32_t kMaxCount = (uint32_t{1} << 31) - 1;
  if (count_ == kMaxCount) throw Error("the program has more than 2147483647 distinct terms");
  if (size_t{count_} * 2 >= slots_.size()) {
    std::vector<Slot> old(slots_.size() * 2);
    old.swap(slots_);
    for (const Slot slot : old) {
      if (slot.id != kAbsent) place(slot);
    }
  }
  place({static_cast<uint32_t>(hash), count_});
  return count_++;
}

void IdTable::place(Slot slot) {
  const size_t mask = slots_.size() - 1;
  size_t i = slot.hash & mask;
  while (slots_[i].id != kAbsent) i = (i + 1) & mask;
  slots_[i] = slot;
}

}  // namespace arete::parse
