#include "search/core/weight_constraints.h"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace arete::search {

int64_t normalize_sum(std::vector<WeightedLit>& terms, const Solver& solver) {
  std::ranges::sort(terms, {}, &WeightedLit::lit);
  int64_t constant = 0;
  size_t kept = 0;
  for (size_t next = 0; next < terms.size();) {
    const Var var = terms[next].lit.var();
    int64_t if_true = 0;
    int64_t if_false = 0;
    for (; next < terms.size() && terms[next].lit.var() == var; ++next) {
      (terms[next].lit.is_negative() ? if_false : if_true) += terms[next].weight;
    }
    if (solver.is_assigned(var) && solver.level_of(var) == 0) {
      constant += solver.is_true(Lit::positive(var)) ? if_true : if_false;
      continue;
    }
    constant += std::min(if_true, if_false);
    if (if_true > if_false) terms[kept++] = {Lit::positive(var), if_true - if_false};
    if (if_true < if_false) terms[kept++] = {Lit::negative(var), if_false - if_true};
  }
  terms.resize(kept);
  if (!std::ranges::is_sorted(terms, std::greater(), &WeightedLit::weight)) {
    std::ranges::stable_sort(terms, std::greater(), &WeightedLit::weight);
  }
  return constant;
}

void WeightConstraints::add_at_least(Lit condition, std::vector<WeightedLit> terms, int64_t bound,
                                     uint32_t origin) {
  solver_.backtrack(0);
  if (solver_.is_false(condition)) return;
  const int64_t constant = normalize_sum(terms, solver_);
  if (bound <= constant) return;
  int64_t total = 0;
  for (const WeightedLit& term : terms) total += term.weight;
  if (bound > constant + total) {
    solver_.add_clause(std::array{~condition});
    return;
  }
  bound -= constant;
  if (terms.back().weight >= bound) {
    std::vector<Lit> clause{~condition};
    for (const WeightedLit& term : terms) clause.push_back(term.lit);
    solver_.add_clause(clause);
    return;
  }

  // The false literals may weigh `spare` together.
  const int64_t spare = total - bound;
  std::erase_if(terms, [&](const WeightedLit& term) {
    if (term.weight > spare) solver_.add_clause(std::array{~condition, term.lit});
    return term.weight > spare;
  });
  total = 0;
  for (const WeightedLit& term : terms) total += term.weight;
  if (total <= spare) return;
  if (terms.size() <= solver_.tuning().pairwise_size &&
      terms.back().weight + terms[terms.size() - 2].weight > spare) {
    for (size_t second = 1; second < terms.size(); ++second) {
      for (size_t first = 0; first < second; ++first) {
        solver_.add_clause(std::array{~condition, terms[first].lit, terms[second].lit});
      }
    }
    return;
  }
  // The budget has room for all, until the condition takes up what is more than spare.
  for (WeightedLit& term : terms) term.lit = ~term.lit;
  terms.push_back({condition, total - spare});
  const int64_t taken = normalize_sum(terms, solver_);
  add_budget(terms, total - taken, origin);
}

void WeightConstraints::add_budget(std::span<const WeightedLit> terms, int64_t capacity, uint32_t origin) {
  if (capacity < 0) solver_.add_clause({});
  if (capacity < 0 || terms.empty()) return;
  if (terms_.size() + terms.size() >= UINT32_MAX) {
    throw std::length_error("the weight constraints have more than 2^32 literals");
  }
  if (budgets_.empty()) solver_.add_propagator(*this);
  const auto begin = static_cast<uint32_t>(terms_.size());
  for (const WeightedLit& term : terms) {
    terms_.push_back({term.weight, term.lit, static_cast<uint32_t>(budgets_.size())});
  }
  budgets_.push_back({capacity, terms[0].weight, capacity, begin, static_cast<uint32_t>(terms_.size()), begin,
                      begin, origin});
}

void WeightConstraints::for_each_budget(
    const std::function<void(int64_t, std::span<const WeightedLit>)>& visit) const {
  std::vector<WeightedLit> open;
  for (const Budget& budget : budgets_) {
    open.clear();
    for (const Term& term : std::span(terms_).subspan(budget.begin, budget.end - budget.begin)) {
      if (!solver_.is_assigned(term.lit.var())) open.push_back({term.lit, term.weight});
    }
    visit(budget.left, open);
  }
}

void WeightConstraints::start_new_budgets() {
  ARETE_CHECK(solver_.level() == 0, "a new budget first propagates on level 0");
  const size_t literal_count = size_t{solver_.variable_count()} * 2;
  if (terms_.size() > 2 * indexed_) {
    occurrences_ = Grouped<uint32_t>(literal_count, [&](const auto& add) {
      for (uint32_t term = 0; term < terms_.size(); ++term) add(terms_[term].lit.index(), term);
    });
    indexed_ = terms_.size();
    first_late_.clear();
    next_late_.clear();
  } else {
    first_late_.resize(literal_count, kNone);
    for (auto term = static_cast<uint32_t>(indexed_ + next_late_.size()); term < terms_.size(); ++term)
      next_late_.push_back(std::exchange(first_late_[terms_[term].lit.index()], term));
  }
  counted_.resize(terms_.size());
  for (; started_ < budgets_.size(); ++started_) falsify_excess(budgets_[started_]);
}

// False on a conflict.
inline bool WeightConstraints::count(uint32_t number) {
  const Term& term = terms_[number];
  Budget& budget = budgets_[term.budget];
  if (term.weight > budget.left) return solver_.imply(~term.lit, *this, number);
  counts_.push_back({number, static_cast<uint32_t>(cursor_), budget.scanned_end});
  counted_[budget.counted_end++] = number;
  budget.left -= term.weight;
  ++budget.counters.updates;
  if (budget.left < budget.heaviest) falsify_excess(budget);
  return true;
}

void WeightConstraints::propagate() {
  if (started_ < budgets_.size()) start_new_budgets();
  const size_t known = solver_.trail().size();
  // Stops at the first implication, to let the clauses go first.
  for (; cursor_ < known && solver_.trail().size() == known; ++cursor_) {
    const uint32_t index = solver_.trail()[cursor_].index();
    solver_.add_work(occurrences_[index].size());
    for (const uint32_t term : occurrences_[index]) {
      if (!count(term)) return;
    }
    if (index >= first_late_.size()) continue;
    for (uint32_t term = first_late_[index]; term != kNone; term = next_late_[term - indexed_]) {
      if (!count(term)) return;
    }
  }
}

void WeightConstraints::falsify_excess(Budget& budget) {
  uint32_t next = budget.scanned_end;
  for (; next != budget.end && terms_[next].weight > budget.left; ++next) {
    // A true literal has been counted, or will be and then raises the conflict.
    if (solver_.is_assigned(terms_[next].lit.var())) continue;
    solver_.imply(~terms_[next].lit, *this, next);
    ++budget.counters.propagations;
  }
  budget.scanned_end = next;
}

void WeightConstraints::undo(uint32_t /*level*/, size_t trail_size) {
  for (; !counts_.empty() && counts_.back().trail_position >= trail_size; counts_.pop_back()) {
    const Term& term = terms_[counts_.back().term];
    Budget& budget = budgets_[term.budget];
    budget.left += term.weight;
    budget.scanned_end = counts_.back().scanned_end;
    --budget.counted_end;
  }
  cursor_ = std::min(cursor_, trail_size);
}

// One budget may have implied thousands of the literals of a conflict, all for nearly the same reason. From
// the second on, each names only what the others have not.
bool WeightConstraints::explain_in_bulk(uint32_t term, std::vector<Lit>& reason) {
  if (solver_.resolution() == 0) return false;
  const Budget& budget = budgets_[terms_[term].budget];
  Bulk& named = bulks_[terms_[term].budget];
  if (named.resolution != solver_.resolution()) {
    named = {solver_.resolution(), budget.begin, 0};
    return false;
  }
  for (; named.weight + terms_[term].weight <= budget.capacity; ++named.end) {
    named.weight += terms_[counted_[named.end]].weight;
    reason.push_back(terms_[counted_[named.end]].lit);
  }
  return true;
}

void WeightConstraints::explain(Lit /*implied*/, uint32_t data, std::vector<Lit>& reason) {
  Budget& budget = budgets_[terms_[data].budget];
  ++budget.counters.explanations;
  if (budget.counted_end - budget.begin > solver_.tuning().long_reason && explain_in_bulk(data, reason))
    return;
  int64_t excess = terms_[data].weight - budget.capacity;
  uint32_t end = budget.begin;
  while (excess <= 0) excess += terms_[counted_[end++]].weight;
  ARETE_CHECK(end <= budget.counted_end, "the counted terms explain an implication");
  solver_.add_work(end - budget.begin);
  while (end != budget.begin) {
    const Term& term = terms_[counted_[--end]];
    if (term.weight < excess) {
      excess -= term.weight;
    } else {
      reason.push_back(term.lit);
    }
  }
}

}  // namespace arete::search
