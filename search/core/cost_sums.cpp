#include "search/core/cost_sums.h"

#include <algorithm>
#include <stdexcept>

namespace arete::search {

uint32_t CostSums::sum_at(int64_t level) {
  const auto place =
      std::ranges::lower_bound(order_, level, std::greater(), [&](uint32_t sum) { return sums_[sum].level; });
  if (place != order_.end() && sums_[*place].level == level) return *place;
  order_.insert(place, static_cast<uint32_t>(sums_.size()));
  sums_.emplace_back().level = level;
  return static_cast<uint32_t>(sums_.size() - 1);
}

void CostSums::add(Lit lit, int64_t level, int64_t weight) {
  if (weight == 0) return;
  const uint32_t number = sum_at(level);
  Sum& sum = sums_[number];
  if (weight == INT64_MIN || std::abs(weight) > INT64_MAX - sum.magnitude) {
    throw std::overflow_error("the weights of one optimisation level pass 64 bits");
  }
  if (terms_.size() == kNone) throw std::length_error("there are more than 2^32 weights to optimise");
  sum.magnitude += std::abs(weight);
  if (weight < 0) {
    sum.value += weight;
    weight = -weight;
    lit = ~lit;
  }
  if (lit.index() >= first_term_.size()) first_term_.resize(size_t{lit.index()} + 1, kNone);
  const auto term = static_cast<uint32_t>(terms_.size());
  terms_.push_back({weight, lit, number, std::exchange(first_term_[lit.index()], term)});
  sum.terms.push_back(term);
  if (solver_.is_true(lit)) missed_.push_back(term);
  stale_ = true;
}

void CostSums::set_bound(const Costs& bound, bool strict, Lit guard) {
  ARETE_CHECK(!bounded_ || (guard == guard_ ? compare(bound, bound_) < (strict || !strict_ ? 1 : 0)
                                            : solver_.is_false(guard_)),
              "a bound only tightens, until its scope is closed");
  guard_ = guard;
  for (const LevelCost& entry : bound) sum_at(entry.level);
  bound_ = bound;
  strict_ = strict;
  bounded_ = stale_ = true;
}

std::vector<CostSums::Level> CostSums::levels() const {
  std::vector<Level> all;
  for (const Sum& sum : sums_) {
    all.push_back({sum.level, sum.value, {}});
    for (const uint32_t term : sum.terms) all.back().terms.push_back({terms_[term].lit, terms_[term].weight});
  }
  return all;
}

void CostSums::refresh() {
  for (Sum& sum : sums_) {
    sum.limit = 0;
    if (sum.sorted == sum.terms.size()) continue;
    const auto heavier = [&](uint32_t left, uint32_t right) {
      return terms_[left].weight > terms_[right].weight;
    };
    const auto middle = sum.terms.begin() + static_cast<ptrdiff_t>(sum.sorted);
    std::stable_sort(middle, sum.terms.end(), heavier);
    std::inplace_merge(sum.terms.begin(), middle, sum.terms.end(), heavier);
    sum.sorted = sum.terms.size();
    // Positions have moved, so all scans start afresh.
    for (Sum& each : sums_) each.scanned = 0;
    scans_.clear();
  }
  for (const LevelCost& entry : bound_) sums_[sum_at(entry.level)].limit = entry.cost;
  if (strict_) {
    int64_t& last = sums_[order_.empty() ? sum_at(0) : order_.back()].limit;
    if (last > INT64_MIN) --last;
  }
  stale_ = false;
}

void CostSums::count(uint32_t term) {
  if (std::exchange(terms_[term].counted, true)) return;
  sums_[terms_[term].sum].value += terms_[term].weight;
  counts_.push_back({term, solver_.level()});
}

void CostSums::propagate(bool only_counts) {
  if (stale_ && bounded_) refresh();
  for (const uint32_t term : missed_) {
    if (solver_.is_true(terms_[term].lit)) count(term);
  }
  missed_.clear();
  for (const Lit lit : solver_.trail().subspan(cursor_)) {
    if (lit.index() >= first_term_.size()) continue;
    for (uint32_t term = first_term_[lit.index()]; term != kNone; term = terms_[term].next) count(term);
  }
  cursor_ = solver_.trail().size();
  if (!bounded_ || only_counts || !solver_.is_true(guard_)) return;

  for (const uint32_t number : order_) {
    const Sum& sum = sums_[number];
    if (sum.value > sum.limit) {
      return falsify(kTrue, number, static_cast<uint64_t>(sum.value) - static_cast<uint64_t>(sum.limit) - 1);
    }
    scan(number);
    if (sum.value < sum.limit) return;
  }
}

void CostSums::scan(uint32_t number) {
  Sum& sum = sums_[number];
  const uint64_t room = static_cast<uint64_t>(sum.limit) - static_cast<uint64_t>(sum.value);
  const uint32_t before = sum.scanned;
  for (; sum.scanned < sum.terms.size(); ++sum.scanned) {
    const Term& term = terms_[sum.terms[sum.scanned]];
    const auto weight = static_cast<uint64_t>(term.weight);
    if (weight <= room) break;
    if (!solver_.is_assigned(term.lit.var())) falsify(term.lit, number, weight - room - 1);
  }
  if (sum.scanned != before) scans_.push_back({number, solver_.level(), before});
}

void CostSums::falsify(Lit lit, uint32_t sum, uint64_t spare) {
  falsified_.push_back({sum, solver_.level(), static_cast<uint32_t>(counts_.size()), spare});
  solver_.imply(~lit, *this, static_cast<uint32_t>(falsified_.size() - 1));
}

void CostSums::undo(uint32_t level, size_t trail_size) {
  for (; !counts_.empty() && counts_.back().level > level; counts_.pop_back()) {
    Term& term = terms_[counts_.back().term];
    term.counted = false;
    sums_[term.sum].value -= term.weight;
    if (solver_.level_of(term.lit.var()) <= level) missed_.push_back(counts_.back().term);
  }
  for (; !scans_.empty() && scans_.back().level > level; scans_.pop_back()) {
    sums_[scans_.back().sum].scanned = scans_.back().scanned_before;
  }
  while (!falsified_.empty() && falsified_.back().level > level) falsified_.pop_back();
  cursor_ = std::min(cursor_, trail_size);
}

// All counted terms of higher levels, and of the sum itself those that it cannot spare, latest dropped first.
void CostSums::explain(Lit /*implied*/, uint32_t data, std::vector<Lit>& reason) {
  const Falsified& falsified = falsified_[data];
  uint64_t spare = falsified.spare;
  solver_.add_work(falsified.counts);
  reason.push_back(guard_);
  for (uint32_t next = falsified.counts; next-- > 0 && counts_[next].level > 0;) {
    const Term& term = terms_[counts_[next].term];
    if (term.sum == falsified.sum && static_cast<uint64_t>(term.weight) <= spare) {
      spare -= static_cast<uint64_t>(term.weight);
    } else if (sums_[term.sum].level >= sums_[falsified.sum].level) {
      reason.push_back(term.lit);
    }
  }
}

}  // namespace arete::search
