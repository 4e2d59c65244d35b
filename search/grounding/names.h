// The names of parse/ that all of search uses.
#pragma once

#include "parse/program/strata.h"

namespace arete::search {

using parse::Component;
using parse::ComponentId;
using parse::PredicateId;
using parse::RuleId;
using parse::Strata;

}  // namespace arete::search
