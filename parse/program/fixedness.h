// The one definition of "fixed": a component follows from the facts alone unless it guesses, or depends on
// one that does.
#pragma once

#include <span>
#include <vector>

#include "base/graph.h"

namespace arete::parse {

// `edges` join nodes; `guesses` and the result go by component.
std::vector<bool> fixed_components(const Components& components, std::span<const Edge> edges,
                                   std::vector<bool> guesses);

}  // namespace arete::parse
