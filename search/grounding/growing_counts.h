// The tests of a recursive count that has lower bounds only. Each waits until its group has enough elements,
// so a new element costs what it derives, and no group is read again.
#pragma once

#include <queue>
#include <vector>

#include "search/grounding/grounder.h"

namespace arete::search {

class GrowingCounts {
 public:
  static bool suits(const parse::Aggregate& aggregate);
  // The fewest elements that pass a test; empty if no number does.
  static std::optional<int64_t> needed(parse::Relation relation, Value bound, const Terms& terms);

  GrowingCounts(const parse::Aggregate& aggregate, Grounder& grounder)
      : aggregate_(aggregate), grounder_(grounder) {}

  void add(uint32_t group, PredicateId predicate, rete::Row row);
  void derive_tests(uint32_t group);

 private:
  struct Test {
    int64_t needed;
    PredicateId predicate;
    rete::Row context;
    auto operator<=>(const Test&) const = default;
  };
  struct Count {
    int64_t elements = 0;
    std::priority_queue<Test, std::vector<Test>, std::greater<>> waiting;
  };
  struct Group {
    Count possible;
    Count certain;
  };

  void derive_tests(Count& count, bool are_facts);

  const parse::Aggregate& aggregate_;
  Grounder& grounder_;
  std::vector<Group> groups_;
};

}  // namespace arete::search
