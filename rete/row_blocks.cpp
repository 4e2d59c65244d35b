#include "rete/row_blocks.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace arete::rete {

// The next set is likely to be about as large, but one that was once large must not make every clearing slow.
void RowBlocks::clear() {
  const size_t entries = std::bit_ceil(4 * std::exchange(used_, 0) + 4);
  words_.assign(entries * (width_ + 1), 0);
  mask_ = entries - 1;
}

void RowBlocks::fill(uint64_t* entry, const Value* row, uint64_t block) {
  set_key(
      entry, width_, [row](size_t i) { return row[i]; }, block);
  if (++used_ * 2 <= mask_) return;

  std::vector<Value> columns(width_);
  const std::vector<uint64_t> old = std::exchange(words_, std::vector<uint64_t>(2 * words_.size()));
  mask_ = 2 * mask_ + 1;
  for (const uint64_t* moved = old.data(); moved != old.data() + old.size(); moved += width_ + 1) {
    if (moved[width_] == 0) continue;
    for (size_t i = 0; i < width_; ++i) columns[i] = std::bit_cast<Value>(moved[i]);
    std::copy_n(moved, width_ + 1, &words_[find(columns.data(), moved[width_ - 1])]);
  }
}

}  // namespace arete::rete
