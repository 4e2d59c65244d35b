// The least and the greatest number that each column of a predicate can hold, found without grounding. Asking
// backwards through `at(T+1) :- at(T)` would otherwise go on below the first step for ever.
#pragma once

#include "search/grounding/fixed_part.h"

namespace arete::search {

class ColumnRanges {
 public:
  explicit ColumnRanges(FixedPart& fixed) : fixed_(fixed) {}

  // False only when no answer set has such an atom. Undefined arguments fit anything.
  bool may_hold(PredicateId predicate, std::span<const Value> arguments);

 private:
  // The ends of int64_t stand for no limit. It starts empty.
  struct Range {
    int64_t low = INT64_MAX;
    int64_t high = INT64_MIN;
  };
  static constexpr Range kAny{INT64_MIN, INT64_MAX};

  void analyse(PredicateId predicate);
  void read_rows(PredicateId predicate);
  bool follow(const parse::Rule& rule, bool gives_up);
  Range range_of(const parse::Expr& term, const std::vector<Range>& variables) const;

  FixedPart& fixed_;
  std::vector<std::vector<Range>> columns_;  // by predicate
  std::vector<bool> is_analysed_;            // by component
};

}  // namespace arete::search
