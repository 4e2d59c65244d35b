#include "search/core/watch_list.h"

#include <algorithm>
#include <stdexcept>

namespace arete::search {

void WatchList::grow() {
  const uint32_t order = std::max<uint32_t>(order_ + 1, 2);
  if (order >= kCountBits) throw std::length_error("one literal occurs in too many clauses");
  const size_t words = size_t{1} << order;
  Lit* block = static_cast<Lit*>(::operator new(words * sizeof(Lit)));
  std::ranges::copy(watches(), reinterpret_cast<Watch*>(block));
  std::ranges::copy(binaries(), block + words - binary_count_);
  ::operator delete(std::exchange(block_, block));
  order_ = order;
}

}  // namespace arete::search
