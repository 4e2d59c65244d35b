// How a Solver grounds, searches and reports.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arete/profile.h"

namespace arete {

enum class Grounding { Auto, Lazy, Eager };
enum class OptMode { Opt, OptN, Enum, Ignore };
enum class OptStrategy { Auto, Descent, Cores, Neighbourhoods };
// Preferred leaves out an answer set when an earlier one follows the modifiers wherever it does.
enum class EnumMode { Auto, Brave, Cautious, Preferred };
// Auto: the atoms of #project if there is one, else those that are shown.
enum class Projection { Auto, Shown, Declared };
enum class HeuristicTies { Term, Activity };

constexpr uint32_t kUnlimited = UINT32_MAX;

struct Options {
  // How many answer sets to find; 0 is all. Unset: one, but all when optimising or finding consequences.
  std::optional<uint64_t> models;
  OptMode opt_mode = OptMode::Opt;
  std::vector<int64_t> opt_bound;  // answer sets cost at most this, highest level first
  EnumMode enum_mode = EnumMode::Auto;
  bool project = false;
  std::vector<std::string> filter;  // replaces #show: "name" or "name/arity"
  uint64_t seed = 0;
  uint32_t threads = 0;  // 0: the cores available

  Grounding grounding = Grounding::Auto;
  // Setting one of these three turns Grounding::Auto into Grounding::Lazy. kUnlimited is allowed.
  std::optional<uint32_t> k_constraints;
  std::optional<uint32_t> k_rules;
  bool accumulate = false;

  bool ignore_heuristics = false;
  bool query_semantics = false;
  HeuristicTies heuristic_ties = HeuristicTies::Term;
  std::string heuristic = "vsids";  // or the name of a built-in procedural heuristic
  std::string heuristic_program;    // a shell command that speaks the line protocol

  bool profile = false;  // see Solver::profile

  std::function<void(const Message&)> on_warning;
  std::function<void(const Progress&)> on_progress;  // up to twenty times a second, on the solving thread
  std::function<void(std::string_view line)> on_decision;  // one line of the decision trace

  OptStrategy opt_strategy = OptStrategy::Auto;
  std::optional<uint64_t> best;  // so many answer sets, cheapest first; 0 is all. Replaces `models`
  // While optimising, whenever Result::lower_bounds has risen.
  std::function<void(const std::vector<int64_t>&)> on_lower_bound;

  // A modifier for all shown atoms: "level", "pos", "true", "neg", "false", "init" or "factor".
  std::string shown_modifier;

  // For experiments. The names may change from release to release.
  std::map<std::string, uint64_t> tuning;
  std::vector<std::string> skipped_passes;  // or "all"

  Projection projection = Projection::Auto;  // with `project`
  // Runs the code of a #script (python) when it is read; may throw Error. Without it, a script is an error.
  std::function<void(const std::string& code, const Position& opening)> on_script;
};

}  // namespace arete
