// The assumptions that give externals their values, where the program has switches for them.
#pragma once

#include "api/input.h"
#include "search/engine/rounds.h"

namespace arete::api {

void assume_externals(search::FixedPart& fixed, Input& input, std::vector<search::Assumption>& assumptions);

}  // namespace arete::api
