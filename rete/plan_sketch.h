// A plan in words, for the profile.
#pragma once

#include "rete/plan.h"
#include "rete/profiler.h"

namespace arete::rete {

std::vector<StepSketch> sketch(const Plan& plan);

}  // namespace arete::rete
