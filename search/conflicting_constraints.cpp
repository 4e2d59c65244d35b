// The switches are assumptions, so a refutation names the statements that it has used. Each of those is then
// switched off in turn: either it is needed, or a smaller core results. One engine answers all the questions.
#include "search/conflicting_constraints.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace arete::search {

ConstraintSwitches add_constraint_switches(parse::Program& program, Terms& terms) {
  ConstraintSwitches switches{static_cast<PredicateId>(program.predicates.size())};
  program.predicates.push_back(
      {.name = terms.name(parse::unused_prefix(program, terms, "_applies")), .arity = 1});
  std::map<parse::Location::Start, std::vector<parse::Rule*>> by_place;
  for (parse::Rule& rule : program.rules) {
    if (rule.heads.empty()) by_place[rule.location.start()].push_back(&rule);
  }
  const auto number = [&](int64_t offset) {
    return parse::Expr::constant(Value::small(static_cast<int64_t>(switches.statements.size()) + offset));
  };
  for (const auto& [place, rules] : by_place) {
    for (parse::Rule* rule : rules) rule->body.literals.push_back({{switches.predicate, {number(0)}}});
    switches.statements.push_back(rules[0]->location);
  }
  program.rules.push_back({.kind = parse::RuleKind::Choice,
                           .heads = {{switches.predicate, parse::first_variables(1)}},
                           .body = {.ranges = {{0, parse::Expr::constant({}), number(-1)}}},
                           .variable_count = 1});
  return switches;
}

std::optional<std::vector<parse::Location>> conflicting_constraints(FixedPart& fixed,
                                                                    const ConstraintSwitches& switches,
                                                                    const Request& request) {
  const size_t count = switches.statements.size();
  const Name name = fixed.program().predicates[switches.predicate].name;
  Strategy strategy = request.strategy;
  strategy.may_replace_bounds = false;
  Rounds rounds(fixed, std::move(strategy), request.seed, request.make_leader);
  rounds.start();

  // On failure, narrows the sorted `candidates` to those that are to blame.
  const auto is_satisfiable = [&](std::vector<size_t>& candidates) {
    std::vector<Assumption> assumptions;
    for (size_t i = 0; i < count; ++i) {
      const Value number = Value::small(static_cast<int64_t>(i));
      assumptions.push_back(
          {fixed.runtime().terms.function(name, {&number, 1}), std::ranges::binary_search(candidates, i)});
    }
    assumptions.insert(assumptions.end(), request.assumptions.begin(), request.assumptions.end());
    rounds.set_assumptions(std::move(assumptions));
    Outcome outcome = rounds.search();
    for (; outcome == Outcome::ConflictLimit; outcome = rounds.search()) rounds.close_more([] {});
    if (outcome == Outcome::Model) return true;
    const std::vector<size_t> blamed =
        outcome == Outcome::Refuted ? rounds.blamed_assumptions() : std::vector<size_t>();
    std::erase_if(candidates, [&](size_t i) { return !std::ranges::binary_search(blamed, i); });
    return false;
  };

  std::vector<size_t> core(count);
  std::iota(core.begin(), core.end(), 0);
  if (is_satisfiable(core)) return std::nullopt;
  // A needed statement is in every smaller core, so the last `needed` stay the last.
  for (size_t needed = 0; needed < core.size();) {
    std::vector<size_t> others = core;
    others.erase(others.end() - 1 - static_cast<ptrdiff_t>(needed));
    if (is_satisfiable(others)) {
      ++needed;
    } else {
      core = std::move(others);
    }
  }
  std::vector<parse::Location> locations;
  locations.reserve(core.size());
  for (const size_t i : core) locations.push_back(switches.statements[i]);
  return locations;
}

}  // namespace arete::search
