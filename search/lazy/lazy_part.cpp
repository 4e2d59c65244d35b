#include "search/lazy/lazy_part.h"

#include <algorithm>

#include "search/grounding/relevance.h"

namespace arete::search {
namespace {

// The open predicates, and the closed ones that directives name, with all that these depend on.
std::vector<bool> predicates_to_mark(FixedPart& fixed, Signs& signs, const Closure& closure) {
  const parse::Program& program = fixed.program();
  const Strata& strata = fixed.strata();
  const std::vector<bool> named = named_by_directives(fixed);
  std::vector<bool> marked(program.predicates.size());
  for (PredicateId id = 0; id < marked.size(); ++id) {
    marked[id] = closure.kinds[id] == Kind::Open;
    if (closure.kinds[id] != Kind::Closed || !named[strata.component_of[id]] ||
        program.predicates[id].context)
      continue;
    const std::optional<uint32_t> aggregate = strata.aggregate_of[id];
    marked[id] = !aggregate || signs.is_monotone(program.aggregates[*aggregate]);
  }
  return marked;
}

}  // namespace

LazyPart::LazyPart(const Grounded& grounded, Signs& signs, const Strategy& strategy)
    : state_(grounded, predicates_to_mark(grounded.fixed, signs, grounded.closure)),
      linear_(grounded.linear),
      monotone_(grounded.fixed.program().aggregates.size()),
      rules_(state_),
      early_(state_, strategy.accumulate),
      completion_(state_),
      explainer_(state_, monotone_),
      may_sleep_(grounded.closure.is_self_contained && strategy.mode != Strategy::Mode::Lazy) {
  const FixedPart& fixed = grounded.fixed;
  for (ComponentId number = 0; number < fixed.strata().components.size(); ++number)
    add_component(number, signs, strategy);
  for (const RuleId id : grounded.closure.lazy_constraints) {
    const parse::Rule& constraint = fixed.program().rules[id];
    idle_ = false;
    // A constraint without variables has nothing to be lazy about.
    const uint32_t k = constraint.variable_count == 0 ? UINT32_MAX : strategy.k_constraints;
    if (k > 0 || strategy.accumulate) early_.add(constraint, k);
    rules_.add(constraint);
    if (strategy.mode == Strategy::Mode::Auto) rules_.add_propagation(constraint);
  }
  state_.foundation.start();
  grounded.solver.add_propagator(*this);
}

void LazyPart::add_component(ComponentId number, Signs& signs, const Strategy& strategy) {
  const parse::Program& program = state_.fixed.program();
  const Component& component = state_.fixed.strata().components[number];
  const bool is_open = state_.atoms.is_open(component.predicates[0]);
  state_.fixed.runtime().interrupt.check();
  for (const RuleId id : component.rules) {
    const parse::Rule& rule = program.rules[id];
    if (!state_.foundation.is_marked(rule.heads[0].predicate)) continue;
    idle_ = false;
    if (state_.numbers.has(rule.heads[0].predicate)) continue;
    const bool is_value = state_.fixed.strata().aggregate_of[rule.heads[0].predicate].has_value();
    if (is_open && !is_value && (strategy.k_rules > 0 || strategy.accumulate))
      early_.add(rule, strategy.k_rules);
    rules_.add(rule);
  }
  for (const uint32_t id : component.aggregates) {
    if (!state_.foundation.is_marked(results_of(program.aggregates[id])[0])) continue;
    idle_ = false;
    monotone_[id] = signs.is_monotone(program.aggregates[id]);
    // A heuristic of the user's has no need of more propagation, and would see other atoms as required.
    const bool propagates = monotone_[id] && is_open && !is_led(state_.fixed, strategy);
    aggregates_.emplace_back(state_, program.aggregates[id], monotone_[id],
                             propagates ? &bounds_.emplace_back(state_, completion_, linear_, id) : nullptr);
  }
  if (is_open && component.disjunctive) minimality_.emplace_back(state_, number);
}

bool LazyPart::is_asleep() const {
  return may_sleep_ && !woken_on_ && state_.solver.level() > 0 && !state_.foundation.has_watchers();
}

void LazyPart::propagate() {
  if (idle_ && !state_.foundation.has_watchers()) return;
  state_.numbers.tie_new_atoms();
  if (is_asleep() || state_.solver.in_conflict()) return;
  // New literals go to the cheaper propagators first.
  const size_t trail_size = state_.solver.trail().size();
  while (read_trail() && state_.solver.trail().size() == trail_size && step() &&
         !state_.solver.in_conflict() && state_.solver.trail().size() == trail_size) {
  }
}

bool LazyPart::read_trail() {
  while (trail_read_ < state_.solver.trail().size()) {
    const Var var = state_.solver.trail()[trail_read_++].var();
    state_.atoms.for_each_atom_of(var, [&](AtomId atom) { state_.foundation.on_assigned(atom); });
    if (!state_.instances.on_assigned(var)) return false;
  }
  return true;
}

// False when all is quiet.
bool LazyPart::step() {
  rules_.notice_new_atoms();
  state_.on_demand.show_atoms(state_.network, state_.solver.level());
  state_.numbers.tie_new_atoms();
  if (state_.solver.in_conflict()) return false;
  if (state_.network.step() != rete::Network::Progress::Quiet) return true;
  for (LazyAggregate& aggregate : aggregates_) {
    if (aggregate.propagate()) return true;
  }
  for (OpenBounds& bounds : bounds_) {
    if (bounds.propagate()) state_.solver.propagate_again();
  }
  return early_.propagate() || completion_.propagate();
}

void LazyPart::undo(uint32_t level, size_t trail_size) {
  if (state_.foundation.has_watchers()) {
    for (const Lit lit : state_.solver.trail().subspan(trail_size)) {
      state_.atoms.for_each_atom_of(lit.var(), [&](AtomId atom) { state_.foundation.note(atom); });
      state_.instances.on_unassigned(lit.var());
    }
  }
  trail_read_ = std::min(trail_read_, trail_size);
  if (woken_on_ > level) {
    woken_on_.reset();
    trail_read_ = read_asleep_;
  }
  state_.numbers.undo(level);
  state_.on_demand.undo(state_.network, level);
  state_.instances.undo(level);
  state_.foundation.undo(level);
  for (LazyAggregate& aggregate : aggregates_) aggregate.undo(level);
  for (OpenBounds& bounds : bounds_) bounds.undo();
  completion_.undo();
  early_.undo();
}

bool LazyPart::check() {
  return !learn_from_unfounded() && !learn_from_smaller_model();
}

// One check explains many unfounded atoms, but not for much longer than the first one took.
bool LazyPart::learn_from_unfounded() {
  const rete::Runtime& runtime = state_.fixed.runtime();
  const uint64_t work_before = runtime.work;
  uint64_t most_work = 0;
  for (const Foundation::Entry& entry : state_.foundation.required()) {
    if (state_.foundation.is_founded(entry.atom)) continue;
    if (most_work != 0 && runtime.work - work_before > most_work) break;
    literals_.assign(1, ~state_.atoms.literal(entry.atom));
    explainer_.add_goal(state_.atoms.predicate(entry.atom), state_.atoms.arguments(entry.atom));
    explainer_.finish(literals_);
    state_.solver.add_clause(literals_, Retention::Removable);
    if (most_work == 0)
      most_work =
          runtime.work - work_before + runtime.tuning.explanation_work + 4 * state_.solver.trail().size();
  }
  return most_work != 0;
}

bool LazyPart::learn_from_smaller_model() {
  for (LazyMinimality& component : minimality_) {
    const std::vector<std::vector<AtomId>> sets = component.find_unfounded();
    for (const std::vector<AtomId>& unfounded : sets) {
      for (const AtomId atom : unfounded) explainer_.withdraw(atom);
      literals_.assign(1, ~state_.atoms.literal(unfounded[0]));
      explainer_.add_goal(state_.atoms.predicate(unfounded[0]), state_.atoms.arguments(unfounded[0]));
      explainer_.finish(literals_);
      state_.solver.add_clause(literals_, Retention::Removable);
    }
    if (!sets.empty()) return true;
  }
  return false;
}

// An open atom that no instance waits for is false unless derived, and needs no decision.
Var LazyPart::next_variable() {
  for (;;) {
    const Var var = state_.solver.next_variable();
    const AtomId atom = state_.atoms.open_atom_of(var);
    if (atom == kNoAtom || state_.instances.waits_for(var) || state_.foundation.is_allowed(atom) ||
        state_.agenda.is_pinned(var)) {
      return var;
    }
    state_.solver.dequeue(var);
  }
}

// Exact values follow from the integers, so these come before all that is stratified.
std::optional<Decision> LazyPart::finish_integers() {
  const Decision again{Decision::Kind::Again};
  if (!linear_.check()) return again;
  if (is_asleep()) {
    woken_on_ = state_.solver.level();
    read_asleep_ = trail_read_;
    return again;
  }
  return state_.numbers.derive_atoms() ? std::optional(again) : std::nullopt;
}

Decision LazyPart::decide() {
  const Var var = next_variable();
  const int64_t rank = var == kNoVar ? INT64_MIN : state_.solver.rank(var);
  if (rank <= kStratifiedRank) {
    if (const std::optional<Decision> step = finish_integers()) return *step;
    for (LazyAggregate& aggregate : aggregates_) {
      if (aggregate.is_unsettled() && rank <= stratified_rank(aggregate.component()))
        return aggregate.settle(explainer_);
    }
    return var == kNoVar ? Decision{} : Decision{Decision::Kind::Forced, Lit::negative(var)};
  }
  const Lit preferred = state_.solver.preferred(var);
  const AtomId atom = state_.atoms.open_atom_of(var);
  if (atom == kNoAtom || preferred.is_negative()) return {Decision::Kind::Choice, preferred};
  // An open atom is made true by applying a rule, so that it is founded, unless a heuristic insists.
  if (!state_.instances.is_applicable(atom, &literals_))
    return {Decision::Kind::Choice, state_.agenda.is_pinned(var) ? preferred : ~preferred};
  return {Decision::Kind::Choice, literals_.empty() ? preferred : literals_[0]};
}

}  // namespace arete::search
