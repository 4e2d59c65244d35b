// One run of the command: load, solve or ground, and report, whatever goes wrong.
#pragma once

#include <map>

#include "arete/solver.h"
#include "tools/command/report.h"

namespace arete::command {

// What a Python script or application changes about a run.
struct Host {
  bool has_begun = false;                    // the first lines of the output are out
  std::map<std::string, std::string> texts;  // of inputs that cannot be read again
  bool loads_files = true;
  // Grounds and solves in place of the command, and tells the report; or returns false. It can ask whether
  // the run has been stopped.
  std::function<bool(Report&, const std::function<bool()>&)> main;
};

// Reads the flags, and does what needs no solver. Returns the exit status if that is all.
std::optional<int> prepare(const std::vector<std::string>& arguments, Settings& settings);

// Returns the exit status. Lets only NeedsPython through.
int run(const Settings& settings, Solver& solver, const Host& host = {});

// Names the exception being handled on standard error. Returns whether it was a lack of memory.
bool explain_exception();

}  // namespace arete::command
