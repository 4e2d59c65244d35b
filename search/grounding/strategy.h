// Chooses what to ground before search.
#pragma once

#include "search/grounding/closure.h"
#include "search/grounding/fixed_part.h"
#include "search/grounding/signs.h"

namespace arete::search {

struct Strategy {
  enum class Mode : uint8_t { Auto, Lazy, Eager };
  Mode mode = Mode::Auto;
  // How many positive body atoms of a stored instance may be unassigned. Only with Mode::Lazy.
  uint32_t k_constraints = 0;
  uint32_t k_rules = 0;
  bool accumulate = false;
  // Search will assume their atoms, or add nogoods over them, as for projection and consequences.
  std::vector<PredicateId> constrained;
  std::vector<PredicateId> changing;  // fixed ones whose atoms have come and gone between solves
  uint32_t first_round = 0;           // if not 0, it is the only one
  bool may_use_integers = true;
  bool may_replace_bounds = true;  // of a choice, by an integer that has one value anyway
  bool procedural = false;         // a procedural heuristic leads the search
};

// Directives or a procedural heuristic make the decisions.
bool is_led(const FixedPart& fixed, const Strategy& strategy);
// The same, or modifiers tune them.
bool has_domain_heuristic(const FixedPart& fixed, const Strategy& strategy);

// Auto starts with a small budget. Search that proves hard starts over in the next round, with a larger one.
constexpr uint32_t kLastRound = 2;
struct Patience {
  uint64_t conflicts = UINT64_MAX;
  uint64_t conflict_literals = UINT64_MAX;
  uint64_t work = UINT64_MAX;
};
Patience patience_in(uint32_t round, const FixedPart& fixed, const Strategy& strategy);

// The first round on samples of the large choices, or under directives with their atoms on demand. No value
// when there are none, or the rest is still too large.
std::optional<Closure> close_sample(FixedPart& fixed, Signs& signs, const Strategy& strategy,
                                    uint64_t per_group, uint64_t seed);

Closure close_program(FixedPart& fixed, Signs& signs, const Strategy& strategy, uint32_t round);

// The atoms that earlier generations have made possible, by the predicates of a program with the later ones.
struct EarlierAtoms {
  uint32_t count = 0;  // the new ones are numbered from here
  std::map<PredicateId, rete::Memory> atoms;
};
// No value unless the closure is plain, and has no rule for an earlier atom.
std::optional<Closure> close_further(FixedPart& fixed, const Strategy& strategy, EarlierAtoms earlier);

}  // namespace arete::search
