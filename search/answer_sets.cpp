#include "search/answer_sets.h"

#include "search/optimisation/cost_levels.h"

namespace arete::search {
namespace {

Strategy strategy_for(FixedPart& fixed, const Request& request) {
  Strategy strategy = request.strategy;
  if (request.report != Request::Report::Models) {
    strategy.constrained = output_predicates(fixed.program());
  } else if (request.project) {
    strategy.constrained = projected_predicates(fixed);
  }
  for (const Assumption& assumption : request.assumptions) {
    if (const std::optional<PredicateId> predicate = fixed.find_predicate(assumption.atom))
      strategy.constrained.push_back(*predicate);
  }
  return strategy;
}

}  // namespace

AnswerSets::AnswerSets(FixedPart& fixed, Request request)
    : request_(std::move(request)),
      rounds_(fixed, strategy_for(fixed, request_), request_.seed, request_.make_leader) {
  ARETE_CHECK(request_.optimise != Request::Optimise::Ranked || request_.report == Request::Report::Models,
              "consequences are not ranked");
  if (request_.keeps_profile) rounds_.keep_profile();
  rounds_.set_assumptions(request_.assumptions);
}

bool AnswerSets::next() {
  if (engine() == nullptr) start();
  while (!finished_) {
    if (at_model_ && has_enough()) {
      // Only skipping a model can tell, without search, that it was the last.
      finish(!optimiser_ && !is_ranking() && consequences_ == nullptr && !request_.project &&
             !engine()->closure().is_sample && !listing_->leave_model());
    } else if (optimiser_ ? improve() : list()) {
      ++count_;
      if (is_optimal()) ++optimal_count_;
      return true;
    }
  }
  return false;
}

void AnswerSets::start() {
  // A sample serves for one answer set, or for the way to an optimum.
  const bool has_costs = rounds_.fixed().program().cost && request_.optimise != Request::Optimise::No;
  const bool wants_one = request_.models.value_or(1) == 1 && request_.report == Request::Report::Models;
  rounds_.start(has_costs || wants_one);
  levels_ = find_cost_levels(rounds_);
  if (levels_ && !request_.bound.empty()) {
    Costs bound = *levels_;
    for (size_t i = 0; i < bound.size(); ++i)
      bound[i].cost = i < request_.bound.size() ? request_.bound[i] : INT64_MAX;
    callers_ceiling_ = {std::move(bound), false};
  }
  listed_ceiling_ = callers_ceiling_;
  if (optimises()) begin_optimising();
  attach();
}

void AnswerSets::attach() {
  if (levels_) objective_.emplace(*engine(), rounds_.signs());
  if (optimiser_) {
    optimiser_->attach(*objective_);
  } else {
    begin_listing();
  }
}

void AnswerSets::close_more() {
  const bool is_new = rounds_.close_more([&] {
    consequences_ = nullptr;
    listing_.reset();
    if (optimiser_) optimiser_->release();
    objective_.reset();
  });
  if (is_new) attach();
}

bool AnswerSets::lists_after_optimising() const {
  return request_.optimise != Request::Optimise::Best || request_.report != Request::Report::Models;
}

bool AnswerSets::has_enough() const {
  const uint64_t wanted = request_.models.value_or(optimises() || consequences_ != nullptr ? 0 : 1);
  const bool lists_optimal = optimises() && request_.optimise == Request::Optimise::AllBest;
  return wanted != 0 && (lists_optimal ? optimal_count_ : count_) >= wanted;
}

void AnswerSets::begin_optimising() {
  optimiser_.emplace(rounds_,
                     Optimiser::Settings{request_.only_method, callers_ceiling_, !lists_after_optimising(),
                                         optimum_ ? nullptr : request_.on_lower_bound},
                     method_counters_);
}

// Listing is the last question, except that ranking goes on to the next cost.
void AnswerSets::begin_listing() {
  Engine& listed = *engine();
  const Scope lasting(listed.solver(), true);
  listed_scope_.emplace(listed.solver(), !is_ranking());
  if (listed_ceiling_) objective_->set_ceiling(*listed_ceiling_, *listed_scope_);
  if (listing_) return;
  if (request_.report != Request::Report::Models) {
    auto consequences =
        std::make_unique<Consequences>(listed, request_.report == Request::Report::Brave, lasting);
    consequences_ = consequences.get();
    listing_ = std::move(consequences);
  } else if (is_ranking()) {
    const FixedPart& fixed = rounds_.fixed();
    listing_ = list_by_nogoods(
        listed, request_.project ? projected_predicates(fixed) : guessed_predicates(fixed), lasting);
  } else {
    listing_ =
        request_.project ? list_projections(listed, projected_predicates(rounds_.fixed())) : list_all(listed);
  }
}

void AnswerSets::note_costs(Costs costs) {
  levels_ = with_levels_of(*levels_, costs);
  if (levels_->empty()) levels_->emplace_back();
  costs_ = std::move(costs);
}

// These two are true when they stop at a model that is to be reported.
bool AnswerSets::improve() {
  const Step step = optimiser_->improve();
  at_model_ = false;
  if (step == Step::Paused) {
    close_more();
  } else if (step == Step::Model) {
    // Consequences and ranks are about the optimum, so the way to it is not reported.
    at_model_ = request_.report == Request::Report::Models && !is_ranking();
    if (!optimum_) note_costs(*optimiser_->best());
  } else {
    const std::optional<Costs> best = optimiser_->best();
    if (!optimum_) optimum_ = best;
    if (!best || !lists_after_optimising()) {
      finish(true);
      return false;
    }
    optimiser_->close();
    optimiser_.reset();
    rounds_.replace_leader();
    listed_ceiling_ = {*best, false};
    begin_listing();
  }
  return at_model_;
}

bool AnswerSets::list() {
  const bool may_have_more = !std::exchange(at_model_, false) || listing_->leave_model();
  const Outcome outcome = may_have_more ? rounds_.search() : Outcome::Exhausted;
  if (outcome == Outcome::ConflictLimit) {
    close_more();
  } else if (outcome == Outcome::Model) {
    at_model_ = true;
    rounds_.keep_engine(true);
    if (!listing_->accept()) return false;
    if (levels_) note_costs(objective_->costs());
  } else if (is_ranking()) {
    listed_scope_->close();
    begin_optimising();
    optimiser_->attach(*objective_);
  } else {
    finish(true);
  }
  return at_model_;
}

void AnswerSets::finish(bool exhausted) {
  finished_ = true;
  exhausted_ = exhausted;
}

Costs AnswerSets::costs() const {
  return costs_ ? with_levels_of(*levels_, *costs_) : Costs();
}

Costs AnswerSets::least_costs() const {
  return optimum_ ? with_levels_of(*levels_, *optimum_) : costs();
}

Costs AnswerSets::lower_bound() const {
  if (optimum_) return least_costs();
  if (!optimiser_ || !optimiser_->lower_bound()) return {};
  Costs bound = *levels_;
  for (LevelCost& entry : bound) entry.cost = cost_at(*optimiser_->lower_bound(), entry.level);
  return bound;
}

}  // namespace arete::search
