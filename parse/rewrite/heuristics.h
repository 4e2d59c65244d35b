// Brings both families of #heuristic statements into the form that the engine runs.
#pragma once

#include "parse/rewrite/workspace.h"

namespace arete::parse {

// Throws StatementError.
void add_directive(Workspace& workspace, const Clause& clause);

// `body` stands for the clause's own, and has no aggregates.
void add_modifier(Workspace& workspace, const Clause& clause, Body body);

// For the atoms of _heuristic/3 and _heuristic/4, where the program defines them.
void add_atom_modifiers(Workspace& workspace);
// BuildOptions::shown_modifier, once it is known what is shown.
void add_default_modifiers(Workspace& workspace);

}  // namespace arete::parse
