#include "search/answer_sets.h"

#include <algorithm>
#include <numeric>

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
    if (assumption.literal) continue;
    const std::optional<PredicateId> predicate =
        assumption.predicate ? assumption.predicate : fixed.find_predicate(assumption.atom);
    if (predicate && !fixed.is_fixed(*predicate) && std::ranges::count(strategy.constrained, *predicate) == 0)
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
  rounds_.inherit(std::move(request_.heritage));
}

bool AnswerSets::outlives_request() const {
  return !request_.is_last && engine() != nullptr && !engine()->closure().is_sample && !rounds_.has_nogoods();
}

// Each request leaves some variables behind, so the engine is given up before they outweigh it.
bool AnswerSets::can_ask_again(const Request& request) const {
  constexpr uint32_t kSpareVariables = 20'000;
  if (!outlives_request() ||
      engine()->solver().variable_count() / 2 > first_variable_count_ + kSpareVariables)
    return false;
  return engine()->closure().is_plain() ||
         std::ranges::all_of(strategy_for(rounds_.fixed(), request).constrained, [&](PredicateId id) {
           return std::ranges::count(rounds_.strategy().constrained, id) > 0;
         });
}

void AnswerSets::ask_again(Request request) {
  end_request();
  request_ = std::move(request);
  rounds_.keep_engine(false);
  rounds_.set_assumptions(request_.assumptions);
  rounds_.replace_leader();
  begin_request();
}

bool AnswerSets::end_request() {
  if (!outlives_request()) return false;
  rounds_.assume_also({});
  if (optimiser_) optimiser_->close();
  optimiser_.reset();
  consequences_ = nullptr;
  listing_.reset();
  for (std::optional<Scope>* scope : {&listed_scope_, &listing_scope_}) {
    if (*scope) std::exchange(*scope, std::nullopt)->close();
  }
  method_counters_ = {};
  callers_ceiling_.reset();
  costs_.reset();
  optimum_.reset();
  at_model_ = finished_ = exhausted_ = false;
  count_ = optimal_count_ = 0;
  return true;
}

// A bound on the costs is no assumption, but what is learned under it depends on all of them.
std::vector<size_t> AnswerSets::blamed_assumptions() const {
  if (rounds_.refutation() && !callers_ceiling_) return *rounds_.refutation();
  std::vector<size_t> all(request_.assumptions.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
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
  rounds_.start(request_.may_sample && (has_costs || wants_one));
  first_variable_count_ = engine()->solver().variable_count();
  levels_ = find_cost_levels(rounds_);
  begin_request();
}

void AnswerSets::begin_request() {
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
  if (levels_ && !objective_) objective_.emplace(*engine(), rounds_.signs());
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
    listed_scope_.reset();
    listing_scope_.reset();
  });
  if (!is_new) return;
  first_variable_count_ = engine()->solver().variable_count();
  attach();
}

bool AnswerSets::lists_after_optimising() const {
  return request_.optimise != Request::Optimise::Best || request_.report != Request::Report::Models;
}

bool AnswerSets::has_enough() const {
  const uint64_t wanted = request_.models.value_or(optimises() || consequences_ != nullptr ? 0 : 1);
  const bool lists_optimal = optimises() && request_.optimise == Request::Optimise::AllBest;
  return wanted != 0 && (lists_optimal ? optimal_count_ : count_) >= wanted;
}

// Over open atoms, the nogood of an answer set may let it through once more.
void AnswerSets::begin_optimising() {
  const auto rejects_listed = [this](const Costs& costs) {
    return listing_ && listed_ceiling_->admits(costs) && listing_->leave_model();
  };
  optimiser_.emplace(rounds_,
                     Optimiser::Settings{request_.only_method, callers_ceiling_,
                                         request_.is_last && !lists_after_optimising(),
                                         optimum_ ? nullptr : request_.on_lower_bound, rejects_listed},
                     method_counters_);
}

// Listing ends the request, except that ranking goes on to the next cost.
void AnswerSets::begin_listing() {
  Engine& listed = *engine();
  if (listed_ceiling_)
    objective_->set_ceiling(*listed_ceiling_,
                            listed_scope_.emplace(listed.solver(), request_.is_last && !is_ranking()));
  if (listing_) return;
  const bool prefers = request_.only_preferred && !rounds_.fixed().program().modifiers.empty();
  if (request_.report == Request::Report::Models && !is_ranking() && !request_.project && !prefers) {
    listing_ = list_all(listed);
    return;
  }
  const Scope lasting = listing_scope_.emplace(listed.solver(), request_.is_last);
  if (request_.report != Request::Report::Models) {
    auto consequences =
        std::make_unique<Consequences>(listed, request_.report == Request::Report::Brave, lasting);
    consequences_ = consequences.get();
    listing_ = std::move(consequences);
  } else if (is_ranking()) {
    const FixedPart& fixed = rounds_.fixed();
    listing_ = list_by_nogoods(
        listed, request_.project ? projected_predicates(fixed) : guessed_predicates(fixed), lasting);
  } else if (prefers) {
    listing_ = list_preferred(listed.solver(), *rounds_.leader(), lasting);
  } else {
    listing_ = list_projections(listed, projected_predicates(rounds_.fixed()), lasting);
  }
}

void AnswerSets::note_costs(Costs costs) {
  levels_ = with_levels_of(*levels_, costs);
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
    std::exchange(listed_scope_, std::nullopt)->close();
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

// Computed levels may all be unknown so far.
Costs AnswerSets::on_all_levels(const Costs& costs) const {
  return levels_->empty() ? Costs(1) : with_levels_of(*levels_, costs);
}

Costs AnswerSets::costs() const {
  return costs_ ? on_all_levels(*costs_) : Costs();
}

Costs AnswerSets::least_costs() const {
  return optimum_ ? on_all_levels(*optimum_) : costs();
}

Costs AnswerSets::lower_bound() const {
  if (optimum_) return least_costs();
  if (!optimiser_ || !optimiser_->lower_bound()) return {};
  Costs bound = *levels_;
  for (LevelCost& entry : bound) entry.cost = cost_at(*optimiser_->lower_bound(), entry.level);
  return bound;
}

}  // namespace arete::search
