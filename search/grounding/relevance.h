// Which components search depends on. All results go by component, and include what those depend on.
#pragma once

#include "search/grounding/signs.h"

namespace arete::search {

// The lazy engine cannot run recursion that is not monotone, or check minimality through an aggregate.
std::vector<bool> must_close(FixedPart& fixed, Signs& signs);
// Those that can cause a conflict. The others only report on a candidate.
std::vector<bool> constrains_search(const FixedPart& fixed, std::span<const RuleId> constraints,
                                    std::span<const PredicateId> also_constrained);
std::vector<bool> named_by_directives(const FixedPart& fixed);

}  // namespace arete::search
