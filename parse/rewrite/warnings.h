// Points out what is legal but most likely a slip.
#pragma once

#include "parse/rewrite/workspace.h"
#include "parse/text/input.h"

namespace arete::parse {

// A predicate that is used and never defined, with the nearest one that is.
void warn_about_undefined_predicates(Workspace& workspace);

// A directive whose head no rule can derive.
void warn_about_idle_directives(const Program& program, const Terms& terms, Diagnostics& diagnostics);
// For a caller who never grounds.
void warn_about_parts(const Input& input, const Terms& terms, Diagnostics& diagnostics);

}  // namespace arete::parse
