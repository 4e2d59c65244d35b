#include "search/optimisation/optimiser.h"

#include <algorithm>
#include <utility>

#include "search/optimisation/bisection.h"
#include "search/optimisation/core_search.h"

namespace arete::search {

Optimiser::Methods::Methods(const Arena& shared, const Incumbent& incumbent)
    : arena(shared), descent(shared), neighbourhoods(shared, incumbent) {
  if (arena.engine().closure().is_sample) return;
  if (arena.objective.has_terms()) prover = std::make_unique<CoreSearch>(arena);
  if (!arena.objective.totals().empty()) prover = std::make_unique<Bisection>(arena);
}

Method& Optimiser::Methods::operator()(MethodKind kind) {
  if (kind == MethodKind::Descent) return descent;
  if (kind == MethodKind::Cores) return *prover;
  return neighbourhoods;
}

Optimiser::Optimiser(Rounds& rounds, Settings settings, ByMethod<MethodCounters>& counters)
    : rounds_(rounds),
      settings_(std::move(settings)),
      counters_(counters),
      schedule_(rounds.fixed().runtime().tuning),
      ceiling_(settings_.ceiling) {}

void Optimiser::attach(Objective& objective) {
  const Scope scope(rounds_.engine()->solver(), settings_.is_last_question);
  methods_.emplace(Arena{rounds_, objective, scope, ceiling_}, incumbent_);
  if (ceiling_) objective.set_ceiling(*ceiling_, scope);
  raise_lower_bound();
}

void Optimiser::close() {
  const Arena& arena = methods_->arena;
  arena.objective.rest(false);
  arena.solver().follow_model(false);
  rounds_.assume_also({});
  arena.scope.close();
  release();
}

// The user's heuristics lead to the first answer, and neighbourhoods need one to start from.
ByMethod<bool> Optimiser::able_methods() const {
  const bool is_led = !best_ && rounds_.leader() != nullptr && rounds_.leader()->has_plan();
  ByMethod<bool> is_able{{true, methods_->prover != nullptr && !is_led, best_.has_value()}};
  if (const std::optional<MethodKind> only = settings_.only_method) {
    const MethodKind chosen = is_able(*only) ? *only : MethodKind::Descent;
    is_able.fill(false);
    is_able(chosen) = true;
  }
  return is_able;
}

void Optimiser::begin_turn() {
  const auto [method, work] = schedule_.next(able_methods());
  turn_ = {method, rounds_.work(), rounds_.work() + work, best_, lower_};
  const Arena& arena = methods_->arena;
  arena.objective.rest(method == MethodKind::Cores);
  arena.solver().follow_model(method == MethodKind::Neighbourhoods);
  const MethodKind before = std::exchange(methods_->active, method);
  if (method != before) rounds_.assume_also({});
  if (method != before && arena.tuning().own_activities != 0) {
    arena.solver().swap_activities(methods_->activities(method));
    methods_->activities(before).swap(methods_->activities(method));
  }
  if (Leader* leader = rounds_.leader()) {
    leader->set_lead(method == MethodKind::Descent ? Lead::All
                     : method == MethodKind::Cores ? Lead::None
                                                   : Lead::Directives);
  }
}

void Optimiser::end_turn() {
  const uint64_t work = rounds_.work() - turn_->begin;
  counters_(turn_->method).work += work;
  schedule_.set_bounds_near(are_bounds_near());
  schedule_.record(turn_->method, work, gain());
  turn_.reset();
}

bool Optimiser::are_bounds_near() const {
  if (!best_ || !last_rise_ || !methods_->arena.objective.has_terms()) return false;
  const auto [level, rise] = *last_rise_;
  const aggregates::Total gap = aggregates::Total{cost_at(*best_, level)} - cost_at(*lower_, level);
  const aggregates::Total reach = aggregates::Total{rise} * methods_->arena.tuning().near_steps;
  return 4 * gap <= reach || (cost_at(*lower_, level) > 0 && cost_at(*lower_, level) <= reach);
}

// On the highest level that still had a gap. A bound is judged by its own distance from the other or from 0,
// so that a poor upper bound does not belittle the rise of the lower one.
double Optimiser::gain() const {
  if (!turn_->best) return 0;
  const Costs none;
  const Costs& lower_before = turn_->lower ? *turn_->lower : none;
  const Costs& lower = lower_ ? *lower_ : none;
  for (const auto [level, cost] : *turn_->best) {
    const auto at = [level = level](const Costs& costs) {
      return static_cast<double>(cost_at(costs, level));
    };
    const double gap = std::abs(static_cast<double>(cost) - at(lower_before));
    if (gap == 0) continue;
    const double rise = at(lower) - at(lower_before);
    const double fall = static_cast<double>(cost) - at(*best_);
    return std::max(0.0, fall) / gap + (rise <= 0 ? 0 : rise / std::min(gap, std::abs(at(lower)) + rise));
  }
  return 0;
}

Step Optimiser::improve() {
  for (;;) {
    if (!turn_) begin_turn();
    const MethodKind method = turn_->method;
    const bool has_met = lower_ && ceiling_ && !ceiling_->admits(*lower_);
    const Step step = has_met ? Step::Proved : (*methods_)(method).run(turn_->end);
    const bool is_better = step == Step::Model && take_model();
    if (method == MethodKind::Cores || is_better) raise_lower_bound();
    if (step != Step::Model || rounds_.work() >= turn_->end) end_turn();
    if (is_better) return Step::Model;
    if (step == Step::Proved) {
      counters_(has_met && counters_(MethodKind::Cores).lower_bounds > 0 ? MethodKind::Cores : method)
          .has_proved = true;
      lower_ = best_;
      return step;
    }
    if (!turn_ && rounds_.is_time_to_close()) return Step::Paused;
  }
}

// False when it is no better.
bool Optimiser::take_model() {
  const Arena& arena = methods_->arena;
  Costs costs = arena.objective.costs();
  if (ceiling_ && !ceiling_->admits(costs)) return false;
  if (settings_.rejects && settings_.rejects(costs)) return false;
  ARETE_CHECK(!lower_ || compare(*lower_, costs) <= 0, "no model costs less than the lower bound");
  ceiling_ = {costs, true};
  best_ = std::move(costs);
  arena.objective.set_ceiling(*ceiling_, arena.scope);
  ++counters_(turn_->method).models;
  if (settings_.only_method.value_or(MethodKind::Neighbourhoods) == MethodKind::Neighbourhoods) {
    arena.solver().remember_model();
    incumbent_.read(arena.engine());
    methods_->neighbourhoods.on_improvement();
  }
  return true;
}

// What cores prove holds for the better models only, so the best one limits it.
void Optimiser::raise_lower_bound() {
  if (!methods_->prover) return;
  Costs bound = methods_->prover->lower_bound();
  if (best_) {
    for (LevelCost& entry : bound) entry.cost = std::min(entry.cost, cost_at(*best_, entry.level));
  }
  if (lower_ && compare(bound, *lower_) <= 0) return;
  const bool is_first = !lower_;
  for (auto entry = bound.rbegin(); entry != bound.rend() && !is_first; ++entry) {
    const aggregates::Total rise = aggregates::Total{entry->cost} - cost_at(*lower_, entry->level);
    if (rise > 0)
      last_rise_ = {entry->level, static_cast<int64_t>(std::min<aggregates::Total>(rise, INT64_MAX))};
  }
  lower_ = std::move(bound);
  if (is_first || !turn_) return;
  ++counters_(MethodKind::Cores).lower_bounds;
  if (settings_.on_lower_bound) settings_.on_lower_bound();
}

}  // namespace arete::search
