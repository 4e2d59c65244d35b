#include "search/answer_sets.h"

#include <algorithm>
#include <bit>

#include "rete/stopwatch.h"

namespace arete::search {
namespace {

using rete::Stopwatch;

void set_level(Costs& costs, LevelCost entry) {
  const auto at =
      std::find_if(costs.begin(), costs.end(), [&](LevelCost other) { return other.level <= entry.level; });
  if (at != costs.end() && at->level == entry.level) {
    *at = entry;
  } else {
    costs.insert(at, entry);
  }
}

}  // namespace

AtomId intern_term(Engine& engine, Value atom) {
  const std::optional<PredicateId> predicate = engine.fixed().find_predicate(atom);
  if (!predicate) return kUnderivableAtom;
  return engine.atoms().intern(*predicate, engine.fixed().runtime().terms.arguments_of(atom).data());
}

AnswerSets::AnswerSets(FixedPart& fixed, Request request)
    : fixed_(fixed), request_(std::move(request)), signs_(fixed) {
  request_.strategy.constrains_output = request_.project || request_.report != Request::Report::Models;
}

Closure AnswerSets::close(uint32_t round) {
  const Stopwatch stopwatch(earlier_.grounding_seconds);
  return close_program(fixed_, signs_, request_.strategy, round);
}

void AnswerSets::start(Closure closure) {
  const bool is_first = !engine_;
  earlier_ = effort();
  consequences_.reset();
  projection_.reset();
  guide_.reset();
  engine_.reset();
  const Stopwatch stopwatch(earlier_.grounding_seconds);
  engine_ = std::make_unique<Engine>(fixed_, signs_, request_.strategy, std::move(closure), request_.seed);
  Solver& solver = engine_->solver();
  if (is_first) find_levels();

  std::vector<Lit> assumptions;
  for (const auto& [atom, truth] : request_.assumptions) {
    const Lit lit = engine_->atoms().literal(intern_term(*engine_, atom));
    assumptions.push_back(truth ? lit : ~lit);
  }
  solver.assume(assumptions);
  if (best_) {
    engine_->objective()->set_bound(*best_, !optimum_known_);
  } else if (has_costs_ && !request_.bound.empty()) {
    Costs bound = costs_;
    for (size_t i = 0; i < bound.size(); ++i)
      bound[i].cost = i < request_.bound.size() ? request_.bound[i] : INT64_MAX;
    engine_->objective()->set_bound(bound, false);
  }
  if (!is_improving() && request_.report != Request::Report::Models) {
    consequences_.emplace(*engine_, request_.report == Request::Report::Brave);
  } else if (!is_improving() && request_.project) {
    projection_.emplace(*engine_);
  }
  if (request_.guide) guide_ = request_.guide(*engine_);
  if (guide_) solver.set_decider(guide_.get());
}

// A level counts when a possible atom has it. Where those cannot be listed, it counts when it is written as
// a number, or once a model has a cost on it.
void AnswerSets::find_levels() {
  const std::optional<PredicateId> cost = fixed_.program().cost;
  if (!cost) return;
  const parse::Terms& terms = fixed_.runtime().terms;
  costs_ = levels_of(engine_->atoms().known(*cost), terms);
  bool is_complete = !engine_->atoms().is_open(*cost);
  if (!is_complete && request_.strategy.mode == Strategy::Mode::Lazy) {
    const Closure trial = close_program(fixed_, signs_, {}, 0);
    is_complete = trial.kinds[*cost] == Kind::Closed;
    if (is_complete) costs_ = levels_of(trial.atoms[*cost], terms);
  }
  if (!is_complete) {
    for (const RuleId id : fixed_.strata().rules_of[*cost]) {
      const parse::Expr& level = fixed_.program().rules[id].heads[0].arguments[0];
      if (level.is_constant() && level.value.is_number())
        set_level(costs_, {terms.number_of(level.value), 0});
    }
  }
  has_costs_ = !costs_.empty() || !is_complete;
  optimises_ = has_costs_ && request_.optimise != Request::Optimise::No;
}

void AnswerSets::record_costs() {
  for (LevelCost& entry : costs_) entry.cost = 0;
  for (const LevelCost entry : engine_->objective()->costs()) set_level(costs_, entry);
  if (costs_.empty()) costs_.emplace_back();
  if (!is_improving()) return;
  best_ = costs_;
  ++improvements_;
}

// One conflict at a time, so that a profiler gets its turn.
Outcome AnswerSets::search(Patience patience) {
  const SearchCounters& spent = engine_->solver().counters();
  for (;;) {
    const Outcome outcome = engine_->solver().search(spent.conflicts + 1);
    if (rete::Profiler* profiler = fixed_.runtime().profiler) profiler->poll();
    if (outcome != Outcome::ConflictLimit || spent.conflicts >= patience.conflicts ||
        spent.conflict_literals >= patience.conflict_literals)
      return outcome;
  }
}

bool AnswerSets::find_model() {
  for (;;) {
    // Starting over would repeat the answer sets that have been listed.
    const bool may_start_over = round_ < kLastRound && engine_->closure().over_budget &&
                                (is_improving() || (optimises_ ? optimal_count_ : count_) == 0);
    const Outcome outcome =
        search(may_start_over ? patience_in(round_, fixed_, request_.strategy) : Patience{});
    if (outcome != Outcome::ConflictLimit) return outcome == Outcome::Model;
    Closure larger = close(++round_);
    const Closure& current = engine_->closure();
    if (larger.instances > current.instances) start(std::move(larger));
  }
}

// Saved phases make each model differ little from the last. Where that is easy, it could go on for as many
// models as there are costs, so after every doubling of their number the search tries a leap.
bool AnswerSets::is_creeping() const {
  constexpr uint64_t kFewestSteps = 16;
  constexpr uint64_t kConflictsInEasyStep = 8;
  return !guide_ && improvements_ >= kFewestSteps && std::has_single_bit(improvements_) &&
         engine_->solver().counters().conflicts <= kConflictsInEasyStep * improvements_;
}

// False when it is plain that no other is left.
bool AnswerSets::leave_model() {
  if (is_improving()) {
    if (is_creeping()) engine_->objective()->avoid_costs_first();
    engine_->objective()->set_bound(costs_, true);
  } else if (consequences_) {
    consequences_->demand_change();
  } else if (projection_) {
    return projection_->leave_model();
  } else {
    return engine_->solver().skip_model();
  }
  return true;
}

bool AnswerSets::has_enough() const {
  const uint64_t wanted = request_.models.value_or(optimises_ || consequences_ ? 0 : 1);
  const bool lists_optimal = optimises_ && request_.optimise == Request::Optimise::AllBest;
  return wanted != 0 && (lists_optimal ? optimal_count_ : count_) >= wanted;
}

bool AnswerSets::next() {
  if (!engine_) start(close(round_));
  while (!finished_) {
    if (at_model_ && has_enough()) {
      finished_ = true;
      exhausted_ = !is_improving() && !consequences_ && !projection_ && !engine_->solver().skip_model();
      break;
    }
    at_model_ = (!at_model_ || leave_model()) && find_model();
    if (!at_model_) {
      const bool was_improving = is_improving() && best_;
      optimum_known_ = optimum_known_ || was_improving;
      const bool lists_optimal =
          request_.optimise == Request::Optimise::AllBest || request_.report != Request::Report::Models;
      if (was_improving && lists_optimal) {
        start(close(round_));
      } else {
        finished_ = exhausted_ = true;
      }
      continue;
    }
    if (has_costs_) record_costs();
    // Consequences are those of the optimal answer sets, so the way to the optimum is not reported.
    if (is_improving() && request_.report != Request::Report::Models) continue;
    if ((projection_ && !projection_->is_new()) || (consequences_ && !consequences_->update())) continue;
    ++count_;
    if (optimum_known_) ++optimal_count_;
    return true;
  }
  return false;
}

Effort AnswerSets::effort() const {
  Effort total = earlier_;
  if (!engine_) return total;
  const SearchCounters& now = engine_->solver().counters();
  total.search.choices += now.choices;
  total.search.conflicts += now.conflicts;
  total.search.restarts += now.restarts;
  total.search.clauses += now.clauses;
  return total;
}

}  // namespace arete::search
