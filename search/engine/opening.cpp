#include "search/engine/opening.h"

#include <algorithm>

#include "parse/passes/passes.h"
#include "search/repair/repair.h"
#include "search/repair/supports.h"

namespace arete::search {
namespace {

bool has_split_bodies(const Closure& closure) {
  return std::ranges::count(closure.rewrites, parse::kLongBodies, &parse::Rewrite::pass) > 0;
}

std::vector<Lit> chosen_literals(Engine& engine) {
  const parse::Program& program = engine.fixed().program();
  const AtomTable& atoms = engine.atoms();
  const auto is_choice = [&](RuleId id) { return program.rules[id].kind == parse::RuleKind::Choice; };
  std::vector<Lit> chosen;
  for (PredicateId id = 0; id < program.predicates.size(); ++id) {
    if (atoms.kind(id) != Kind::Closed ||
        std::ranges::none_of(engine.fixed().strata().rules_of[id], is_choice))
      continue;
    for (rete::Row row = 0; row < atoms.known(id).size(); ++row)
      chosen.push_back(atoms.literal(atoms.known(id).tag(row)));
  }
  return chosen;
}

}  // namespace

bool open_search(Engine& engine, bool may_descend, uint64_t seed) {
  Solver& solver = engine.solver();
  const Tuning& tuning = solver.tuning();
  const std::vector<Exclusions>& families = engine.closure().exclusions;
  const bool strengthens = !families.empty() || has_split_bodies(engine.closure());
  const std::vector<Lit> chosen = may_descend || strengthens ? chosen_literals(engine) : std::vector<Lit>();
  may_descend = may_descend && engine.closure().is_self_contained && chosen.size() >= tuning.repair_members;
  if ((!may_descend && !strengthens) || !solver.settle()) return false;
  std::vector<bool> is_chosen(size_t{solver.variable_count()} * 2);
  for (const Lit lit : chosen) is_chosen[lit.index()] = true;
  const Groups groups(solver, is_chosen, 3);

  for (const Exclusions& family : families) {
    std::vector<std::vector<Lit>> exclusions;
    for (const std::vector<GroundLiteral>& group : family) {
      std::vector<Lit>& literals = exclusions.emplace_back();
      for (const GroundLiteral literal : group) literals.push_back(engine.literal(literal));
    }
    fill_pigeonholes(solver, groups, exclusions);
  }

  if (has_split_bodies(engine.closure()) && solver.settle())
    add_supports(solver, engine.weights(), is_chosen);

  // The groups must be most of what there is to choose, and large unless the problem is small.
  constexpr size_t kSmallProblem = 20'000;
  const size_t members = groups.members.size();
  if (!may_descend || members < tuning.repair_members ||
      (members > kSmallProblem && members < tuning.repair_group * groups.size()) ||
      2 * members < chosen.size() || !solver.settle()) {
    return false;
  }
  const Resources resources(solver, engine.weights(), groups);
  const size_t unassigned = solver.variable_count() - solver.trail().size();
  if (resources.capacities.empty() || 4 * resources.understood < 3 * unassigned) return false;
  const std::vector<Lit> start = descend_and_repair(groups, resources, solver, seed);
  solver.start_with(start);
  return !start.empty();
}

}  // namespace arete::search
