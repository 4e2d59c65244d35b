// Turns the meters and memories of a solve into the public Profile.
#pragma once

#include <span>

#include "arete/profile.h"
#include "heuristics/guide.h"
#include "search/engine/search_profile.h"

namespace arete::api {

Statement statement_at(const parse::Diagnostics& diagnostics, parse::Location location);

// The engine is null until grounding has ended.
Profile report_profile(search::FixedPart& fixed, search::Engine* engine,
                       std::span<const heuristics::DirectiveCount> counts,
                       const std::optional<search::SearchProfile>& search);

}  // namespace arete::api
