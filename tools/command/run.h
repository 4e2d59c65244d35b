// One run of the command: load, solve or ground, and report, whatever goes wrong.
#pragma once

#include "arete/solver.h"
#include "tools/command/flags.h"

namespace arete::command {

// Returns the exit status.
int run(const Settings& settings, Solver& solver);

// Names the exception being handled on standard error. Returns whether it was a lack of memory.
bool explain_exception();

}  // namespace arete::command
