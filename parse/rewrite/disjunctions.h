// Rewrites a disjunctive head: to normal or choice rules unless two of its atoms may share a positive cycle.
#pragma once

#include "parse/rewrite/body_rewriter.h"

namespace arete::parse {

void rewrite_disjunction(BodyRewriter& rewriter, const Body& body);

}  // namespace arete::parse
