// The candidates of one bucket, best first.
//
// Most candidates arrive in bulk, and many die before their turn. So new ones are left unsorted until the
// bucket is the best of all; then the dead are filtered out, and a large rest is sorted once.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "search/lazy/atom_table.h"

namespace arete::heuristics {

struct Ranked {
  int64_t level = 0;
  int64_t weight = 0;
  uint64_t head_prefix = 0;  // orders the heads of one predicate as far as it can, without reading them
  search::AtomId head = 0;
  uint32_t candidate = 0;
};

uint64_t head_prefix(std::span<const Value> arguments, const Terms& terms);

class RankOrder {
 public:
  RankOrder(const search::AtomTable& atoms, search::FixedPart& fixed) : atoms_(&atoms), fixed_(&fixed) {}

  bool operator()(const Ranked& left, const Ranked& right) const {
    if (left.level != right.level) return left.level < right.level;
    if (left.weight != right.weight) return left.weight < right.weight;
    if (left.head_prefix != right.head_prefix) return left.head_prefix < right.head_prefix;
    return compare_heads(left.head, right.head) < 0;
  }
  int compare_heads(search::AtomId left, search::AtomId right) const;

 private:
  const search::AtomTable* atoms_;
  search::FixedPart* fixed_;
};

class CandidateQueue {
 public:
  bool empty() const { return fresh_.empty() && sorted_.empty() && heap_.empty(); }
  void push(const Ranked& entry, const RankOrder& less);
  // It may be dead.
  const Ranked& best(const RankOrder& less) const;

  // Removes candidates until `keep` accepts the best one.
  template <class Keep>
  void drop_dead(const RankOrder& less, const Keep& keep) {
    if (!fresh_.empty()) {
      fresh_.truncate(std::remove_if(fresh_.begin(), fresh_.end(), std::not_fn(keep)) - fresh_.begin());
      file_fresh(less);
    }
    while (!empty() && !keep(best(less))) pop(less);
  }

  // Visits all that tie with the best in level and weight. Call drop_dead first.
  template <class Visit>
  void for_each_tied(const Ranked& top, const Visit& visit) const {
    const auto ties = [&](const Ranked& entry) {
      return entry.level == top.level && entry.weight == top.weight;
    };
    for (size_t left = sorted_.size(); left > 0 && ties(sorted_[left - 1]); --left) visit(sorted_[left - 1]);
    for (std::vector<size_t> nodes{0}; !nodes.empty();) {
      const size_t node = nodes.back();
      nodes.pop_back();
      if (node >= heap_.size() || !ties(heap_[node])) continue;
      visit(heap_[node]);
      nodes.insert(nodes.end(), {2 * node + 1, 2 * node + 2});
    }
  }

 private:
  void file_fresh(const RankOrder& less);
  void pop(const RankOrder& less);

  Array<Ranked> fresh_;   // the best one is first
  Array<Ranked> sorted_;  // the best one is last
  Array<Ranked> heap_;
};

}  // namespace arete::heuristics
