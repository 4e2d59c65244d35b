// The layout that RowBlocks and RecentRows share. An entry stands for the 64 rows that are neighbours in
// their last column: it has the other columns, the block of the last, and then one bit for each row.
#pragma once

#include "base/row_hash.h"

namespace arete::rete {

using BlockTail = Neighbourhood<6>;

// `column(i)` gives the columns before the last.
template <class Column>
[[gnu::always_inline]] inline bool has_key(const uint64_t* entry, size_t width, const Column& column,
                                           uint64_t block) {
  uint64_t differs = entry[width - 1] ^ block;
  for (size_t i = 0; i + 1 < width; ++i) differs |= entry[i] ^ column(i).bits();
  return differs == 0;
}

template <class Column>
[[gnu::always_inline]] inline void set_key(uint64_t* entry, size_t width, const Column& column,
                                           uint64_t block) {
  for (size_t i = 0; i + 1 < width; ++i) entry[i] = column(i).bits();
  entry[width - 1] = block;
}

}  // namespace arete::rete
