// Describes an element of a choice by its groups and members, before lowering hides them.
#pragma once

#include "parse/program/shape.h"
#include "parse/rewrite/program_builder.h"

namespace arete::parse {

// Null for an element without variables. `body` is the clause's, rewritten.
std::shared_ptr<const Shape> describe_choice(ProgramBuilder& builder, const Clause& clause,
                                             const HeadElement& head, const Body& body);

}  // namespace arete::parse
