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
};

}  // namespace arete
