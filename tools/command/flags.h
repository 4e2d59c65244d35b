// The command line, and what it asks for.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "arete/options.h"
#include "arete/symbol.h"

namespace arete::command {

constexpr const char* kVersionLine = "arete version " ARETE_VERSION;

enum class Format { Text, Competition, Json, None };
enum class Print { All, Last, None };  // in the order of --quiet's numbers

struct Settings {
  Options options;
  std::vector<std::string> files;  // "-" is standard input
  std::vector<std::pair<std::string, Symbol>> constants;

  Format format = Format::Text;
  Print answers = Print::All;
  Print costs = Print::All;
  bool verbose = true;
  bool statistics = false;
  std::set<std::string> silenced;          // kinds of warning
  std::vector<std::string> ignored_flags;  // which only tune clasp
  std::string atom_prefix;
  std::string atom_suffix;
  std::string separator = " ";
  bool trace_decisions = false;
  bool ground_only = false;
  bool as_aspif = false;
  bool rules_only = false;
  bool progress = true;
  bool explain = false;
  std::vector<std::string> profiles;  // files; an empty name is standard error
  std::string stored_profile;         // a file to show instead of solving

  double time_limit = 0;         // in seconds; 0 is none
  uint32_t memory_limit_mb = 0;  // 0 is none

  bool solves() const { return !ground_only && !rules_only; }

  std::string banner = kVersionLine;
  std::string information;  // the help or version text, to print instead of solving
};

// Applies them to the settings. Throws Error for a bad command line.
Settings read_flags(std::vector<std::string> arguments, Settings settings = {});

}  // namespace arete::command
