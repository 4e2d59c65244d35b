// Finds the procedural heuristic that a solve is to use.
#pragma once

#include <memory>

#include "arete/heuristic.h"
#include "arete/options.h"

namespace arete::api {

// The user's own, or a fresh one that the options name, or null. Throws Error for an unknown name, and when
// there is more than one.
std::shared_ptr<Heuristic> select_heuristic(const Options& options, std::shared_ptr<Heuristic> own);

}  // namespace arete::api
