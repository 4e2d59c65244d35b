// Turns a safe clause into the rules, aggregates, directives or modifiers of the Program.
#pragma once

#include "parse/rewrite/workspace.h"

namespace arete::parse {

// Whether rewriting has to wait for the analysis of dependencies.
bool needs_analysis(const Clause& clause);

// Throws StatementError.
void rewrite_clause(Workspace& workspace, Clause clause, Dependencies::Site site);

}  // namespace arete::parse
