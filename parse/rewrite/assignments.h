// Finds the aggregates that bind a variable, as in S = #sum { ... }, and an order in which they can.
#pragma once

#include <functional>

#include "parse/rewrite/clause.h"

namespace arete::parse {

struct Assignments {
  static constexpr uint32_t kNever = UINT32_MAX;

  struct Step {
    size_t aggregate;
    size_t guard;
  };
  std::vector<Step> steps;
  // For each variable, how many steps it takes until it is bound.
  std::vector<uint32_t> stage;
  std::vector<bool> assigns;  // for each aggregate
};

// Where two aggregates could bind one variable, a preferred one does.
Assignments find_assignments(const Clause& clause,
                             const std::function<bool(const BodyAggregate&)>& is_preferred = {});

}  // namespace arete::parse
