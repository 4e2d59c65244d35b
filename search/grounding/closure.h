// What has been grounded in full before search, and what is left to the network.
#pragma once

#include <vector>

#include "rete/memory.h"
#include "search/closed/ground_program.h"
#include "search/grounding/names.h"

namespace arete::search {

enum class Kind : uint8_t { Fixed, Closed, Open };

// Stands for every atom that cannot be derived.
constexpr GroundAtom kUnderivableAtom = 1;

struct Closure {
  GroundProgram program;
  // By predicate. A closed predicate's memory has all its possible atoms, each tagged with its GroundAtom.
  std::vector<Kind> kinds;
  std::vector<rete::Memory> atoms;
  std::vector<RuleId> lazy_constraints;
  uint64_t instances = 0;
  bool over_budget = false;  // a larger budget might close more that search would gain from
};

}  // namespace arete::search
