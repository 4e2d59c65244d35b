// A set of rows with one bit for each: an entry holds the 64 rows that are neighbours in their last column. A
// dense relation then fits in the processor's cache, where a table of row numbers would not.
#pragma once

#include <vector>

#include "base/storage/prefetch.h"
#include "rete/block_key.h"

namespace arete::rete {

class RowBlocks {
 public:
  // The width must not be 0.
  explicit RowBlocks(size_t width) : width_(width) { clear(); }

  size_t block_count() const { return used_; }
  size_t bytes() const { return words_.size() * sizeof(uint64_t); }

  void prefetch(const Value* row) const {
    prefetch_line(&words_[home(row, tail_of(row).block) * (width_ + 1)]);
  }
  bool contains(const Value* row) const {
    const BlockTail tail = tail_of(row);
    return (words_[find(row, tail.block) + width_] >> tail.place & 1) != 0;
  }
  // False when it was there.
  bool insert(const Value* row) {
    const BlockTail tail = tail_of(row);
    uint64_t* entry = &words_[find(row, tail.block)];
    const uint64_t before = entry[width_];
    const uint64_t after = before | uint64_t{1} << tail.place;
    entry[width_] = after;
    if (before == 0) fill(entry, row, tail.block);
    return after != before;
  }
  void clear();

 private:
  BlockTail tail_of(const Value* row) const { return BlockTail(row[width_ - 1]); }
  size_t home(const Value* row, uint64_t block) const {
    for (size_t i = 0; i + 1 < width_; ++i) block = hash_step(block, 0) + row[i].bits();
    return hash_step(block, 0) & mask_;
  }
  // The first word of the row's entry, or of the empty one where it belongs.
  size_t find(const Value* row, uint64_t block) const {
    for (size_t at = home(row, block);; at = (at + 1) & mask_) {
      const uint64_t* entry = &words_[at * (width_ + 1)];
      const bool fits = has_key(
          entry, width_, [row](size_t i) { return row[i]; }, block);
      if (fits || entry[width_] == 0) return at * (width_ + 1);
    }
  }
  void fill(uint64_t* entry, const Value* row, uint64_t block);

  size_t width_;
  size_t mask_ = 0;
  size_t used_ = 0;
  // The bits of an empty entry are 0.
  std::vector<uint64_t> words_;
};

}  // namespace arete::rete
