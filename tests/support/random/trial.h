// A program, and the question to ask about it.
#pragma once

#include <string>
#include <vector>

#include "arete/options.h"

namespace arete::testing {

using Statements = std::vector<std::string>;

enum class Task { All, Any, Optimum, AllOptima, Project, Brave, Cautious, Query, Ranked };

// Stands before an aggregate without guards. Clingo 5.4.1 ignores the sign of one, so it gets a guard there.
constexpr std::string_view kNoGuard = "%*no-guard*%";

// Each statement is one line. A space follows what separates literals or elements, but never what separates
// the parts of a term: the shrinker relies on that.
struct Trial {
  Task task = Task::All;
  std::vector<std::string> statements;
  std::vector<std::string> directives;  // #heuristic, for Arete only
  std::string query;                    // the atom of Task::Query

  // None of these may change the answers.
  std::map<std::string, uint64_t> tuning;
  std::vector<std::string> skipped_passes;
  OptStrategy opt_strategy = OptStrategy::Auto;

  std::string arete_text() const;
  std::string clingo_text() const;
  Options options(Options base) const;
  std::string flags() const;  // the same for the command
};

}  // namespace arete::testing
