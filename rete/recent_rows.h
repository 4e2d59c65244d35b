// A small cache that recognises most repeated rows before they cost a look-up in a large table. An entry
// has one bit for each of 64 rows that are neighbours in their last column, so dense results fit in the
// fastest cache.
#pragma once

#include <vector>

#include "rete/block_key.h"

namespace arete::rete {

class RecentRows {
 public:
  bool is_started() const { return !words_.empty(); }
  // The width must not be 0.
  void start(size_t width) {
    width_ = width;
    words_.assign((width + 1) << kSizeBits, 0);
  }
  void stop() { words_.clear(); }

  // Remembers the row whose columns are `column(0)` and so on. True only if it was given before.
  template <class Column>
  [[gnu::always_inline]] bool repeats(const Column& column) {
    const size_t last = width_ - 1;
    const BlockTail tail(column(last));
    uint64_t hash = tail.block;
    for (size_t i = 0; i < last; ++i) hash = hash * 0x2545f4914f6cdd1d + column(i).bits();
    uint64_t* entry = words_.data() + (hash * 0x9e3779b97f4a7c15 >> (64 - kSizeBits)) * (width_ + 1);
    uint64_t& seen = entry[width_];
    const uint64_t bit = uint64_t{1} << tail.place;
    if (!has_key(entry, width_, column, tail.block)) {
      set_key(entry, width_, column, tail.block);
      seen = 0;
    } else if ((seen & bit) != 0) {
      return true;
    }
    seen |= bit;
    return false;
  }

 private:
  static constexpr int kSizeBits = 12;

  size_t width_ = 0;
  std::vector<uint64_t> words_;
};

}  // namespace arete::rete
