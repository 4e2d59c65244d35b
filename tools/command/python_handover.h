// A program with a script runs in Python, whose module has this command too. The process becomes that
// interpreter when it meets the script, so no other run pays for Python, or needs it.
#pragma once

#include <exception>

#include "arete/solver.h"
#include "tools/command/flags.h"

namespace arete::command {

struct NeedsPython : std::exception {
  std::string interpreter;
};

// An interpreter that has the module of this release. Throws Error, with what to install.
NeedsPython find_python();

// Throws Error if that fails.
[[noreturn]] void hand_over(const NeedsPython& python, const std::vector<std::string>& arguments,
                            const Settings& settings, const Solver& solver);

}  // namespace arete::command
