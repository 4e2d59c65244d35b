// Checks that every variable of a clause gets its values from somewhere.
#pragma once

#include "parse/program/diagnostics.h"
#include "parse/rewrite/clause.h"

namespace arete::parse {

bool is_safe(const Clause& clause);

// The same, with an error for each unsafe variable.
bool check_safety(const Clause& clause, const Diagnostics& diagnostics, ErrorList& errors);

}  // namespace arete::parse
