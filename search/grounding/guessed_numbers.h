// A choice of one number for each key, as of a start time, is an integer. Comparisons between such numbers
// then propagate bounds, and their cost does not grow with the range.
#pragma once

#include "search/grounding/grounder.h"

namespace arete::search {

struct NumberDomains {
  struct Interval {
    int64_t low;
    int64_t high;
  };

  RuleId rule;
  rete::Memory members;                        // one for each key, with any number
  std::vector<std::vector<Interval>> domains;  // by row of `members`: rising, with gaps between them
};

// The rules that are the only source of their predicate, and choose a number in this way.
std::vector<RuleId> find_number_choices(const FixedPart& fixed);
// No value when the choice has few values or others than integers, or two of its groups share a key.
std::optional<NumberDomains> measure_numbers(FixedPart& fixed, RuleId rule);
// Whether the constraint only says that each group of the choice has one number.
bool is_bound_of(const FixedPart& fixed, RuleId choice, RuleId constraint);
// Adds the integers, and ties them to the exact atoms if those are closed.
void ground_numbers(Grounder& grounder, const NumberDomains& measured);

}  // namespace arete::search
