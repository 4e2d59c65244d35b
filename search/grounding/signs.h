// Finds the columns that can never hold a negative number, without grounding. A sum of such weights only
// grows, so a bound on it can be acted on before all its elements are known.
#pragma once

#include <vector>

#include "search/grounding/fixed_part.h"

namespace arete::search {

class Signs {
 public:
  explicit Signs(FixedPart& fixed) : fixed_(fixed) {}

  bool never_negative(PredicateId predicate, uint32_t column);
  // Whether more elements can only make the aggregate's tests true, never false.
  bool is_monotone(const parse::Aggregate& aggregate);

 private:
  enum class Column : uint8_t { Unread, NeverNegative, MaybeNegative };

  void analyse();
  void analyse(const Component& component);
  void weaken(const parse::Rule& rule);
  void weaken(const parse::Aggregate& aggregate);
  void weaken(PredicateId predicate, uint32_t column, bool stays);
  bool assumed(PredicateId predicate, uint32_t column);
  bool weights_assumed(const parse::Aggregate& aggregate);

  FixedPart& fixed_;
  std::vector<std::vector<Column>> columns_;
  std::vector<PredicateId> weakened_;  // whose readers have yet to hear of it
};

}  // namespace arete::search
