// Grounds a rule that reads integers. Each comparison becomes a literal of the instance, and each computed
// argument a placeholder.
#pragma once

#include "search/grounding/grounder.h"

namespace arete::search {

void add_integer_instances(Grounder& grounder, const parse::Rule& rule);

}  // namespace arete::search
