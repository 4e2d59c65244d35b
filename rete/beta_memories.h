// Decides which partial matches are worth storing.
//
// A stored partial match is a row of an auxiliary predicate, so a beta memory is indexed, truncated and
// explained like any other, and rules with the same sub-join share it. Storing pays when the sub-join has
// variables that nothing else needs, because many matches then collapse into one row before the rest of
// the body multiplies them. It is safe when one literal holds all variables of the sub-join, because the
// memory then cannot outgrow that literal. Every other partial match lives only in registers.
//
// Very long bodies are also cut into a chain of memories, which keeps planning linear.
#pragma once

#include <string>

#include "parse/interrupt.h"
#include "parse/program.h"

namespace arete::rete {

void add_beta_memories(parse::Program& program, parse::Terms& terms, const parse::Interrupt& interrupt);

// `prefix` with enough leading underscores that no predicate's name starts with it.
std::string unused_prefix(const parse::Program& program, const parse::Terms& terms, std::string prefix);

}  // namespace arete::rete
