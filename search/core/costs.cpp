#include "search/core/costs.h"

namespace arete::search {

int compare(const Costs& left, const Costs& right) {
  auto l = left.begin();
  auto r = right.begin();
  while (l != left.end() || r != right.end()) {
    const bool has_left = l != left.end() && (r == right.end() || l->level >= r->level);
    const bool has_right = r != right.end() && (l == left.end() || r->level >= l->level);
    const int64_t left_cost = has_left ? (l++)->cost : 0;
    const int64_t right_cost = has_right ? (r++)->cost : 0;
    if (left_cost != right_cost) return left_cost < right_cost ? -1 : 1;
  }
  return 0;
}

}  // namespace arete::search
