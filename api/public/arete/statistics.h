// What a solve did.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "arete/error.h"

namespace arete {

struct DirectiveStatistics {
  Position position;
  uint64_t decisions = 0;
  uint64_t undone = 0;
};

// What one method of optimisation did.
struct MethodStatistics {
  std::string name;   // "descent", "cores" or "neighbourhoods"
  uint64_t work = 0;  // roughly, memory accesses
  uint64_t models = 0;
  uint64_t lower_bounds = 0;
  bool proved = false;  // the optimum, or that there is no answer set
};

// A pass has changed how a statement runs.
struct Rewrite {
  std::string pass;
  Position position;
};

struct Statistics {
  uint64_t choices = 0;
  uint64_t conflicts = 0;
  uint64_t restarts = 0;
  uint64_t variables = 0;
  uint64_t atoms = 0;
  uint64_t instances = 0;        // of rules, made before or during search
  uint64_t nogoods = 0;          // stored ones, without those learned
  double grounding_seconds = 0;  // before search
  double search_seconds = 0;

  // What the grounding strategy chose: predicates as "name/arity", and the constraints left to the network.
  std::vector<std::string> fixed;
  std::vector<std::string> closed;
  std::vector<std::string> open;
  std::vector<Position> lazy_constraints;

  std::vector<DirectiveStatistics> directives;
  std::vector<MethodStatistics> methods;  // empty unless the solve optimises
  std::vector<std::string> passes;        // those that changed the program, or how it is grounded
  std::vector<Rewrite> rewrites;
  bool repaired = false;  // search began with a repaired descent
  bool reused = false;    // the solve went on with what the one before it had grounded and learned
  bool updated = false;   // facts had changed, and only what followed from them was computed again
};

}  // namespace arete
