// What the passes have done to the user's statements, and what the user could still do.
#pragma once

#include "arete/profile.h"
#include "search/engine/engine.h"

namespace arete::api {

// In written order, without repeats. The engine may be null.
std::vector<parse::Rewrite> rewrites_of(const search::FixedPart& fixed, const search::Engine* engine);

// Empty unless a known rewrite would help this costly rule. `measured` is its whole statement.
std::string advice_for(const search::FixedPart& fixed, const search::Closure& closure,
                       const parse::Rule& rule, const Profile::Rule& measured);

}  // namespace arete::api
