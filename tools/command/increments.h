// `#include <incmode>.`: grounds one more step before each solve, as the constants imin, imax and istop say.
#pragma once

#include "arete/solver.h"

namespace arete::command {

// `solve` returns whether it ran to its end, and so does this.
bool solve_in_steps(Solver& solver, const std::function<bool()>& solve);

}  // namespace arete::command
