// Rewrites a conditional literal "l : c" of a body to aggregates, in the cheapest way that its place in
// the positive cycles allows. Below, G are its global variables and V the local ones of c.
#pragma once

#include "parse/rewrite/body_rewriter.h"

namespace arete::parse {

Body rewrite_conditional(BodyRewriter& rewriter, const Conditional& conditional);

}  // namespace arete::parse
