// A flat list of clauses, each followed by kNoLit.
#pragma once

#include <algorithm>
#include <span>

#include "search/core/lit.h"

namespace arete::search {

template <class Visit>
void for_each_clause(std::span<const Lit> list, const Visit& visit) {
  for (auto begin = list.begin(); begin != list.end();) {
    const auto end = std::find(begin, list.end(), kNoLit);
    visit(std::span<const Lit>(begin, end));
    begin = end + 1;
  }
}

}  // namespace arete::search
