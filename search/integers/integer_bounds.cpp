#include "search/integers/integer_bounds.h"

namespace arete::search {

IntegerView IntegerBounds::add_variable(int64_t low, int64_t high) {
  ARETE_CHECK(low <= high, "an integer has a value");
  steps_.push_back({{low, kTrue, 0}});
  steps_.push_back({{-high, kTrue, 0}});
  literals_.emplace_back();
  return IntegerView::of(variable_count() - 1);
}

Lit IntegerBounds::at_least(IntegerView view, int64_t bound) {
  if (bound <= first_lower(view)) return kTrue;
  if (bound > first_upper(view)) return kFalse;
  if (view.is_negative()) return ~at_least(-view, 1 - bound);
  std::map<int64_t, Var>& literals = literals_[view.variable()];
  const auto [entry, is_new] = literals.try_emplace(bound);
  if (!is_new) return Lit::positive(entry->second);
  const Lit lit = Lit::positive(entry->second = solver_.add_variable());
  meanings_.reach(lit.var()) = {bound, view.variable()};
  if (entry != literals.begin())
    solver_.add_clause(std::array{~lit, Lit::positive(std::prev(entry)->second)});
  if (std::next(entry) != literals.end())
    solver_.add_clause(std::array{lit, Lit::negative(std::next(entry)->second)});
  return lit;
}

IntegerBounds::Change IntegerBounds::read(Lit lit, uint32_t position) {
  if (lit.var() >= meanings_.size() || meanings_[lit.var()].variable == kNoInteger) return {};
  const Meaning meaning = meanings_[lit.var()];
  const IntegerView view =
      lit.is_negative() ? -IntegerView::of(meaning.variable) : IntegerView::of(meaning.variable);
  const int64_t bound = lit.is_negative() ? 1 - meaning.bound : meaning.bound;
  const int64_t rise = bound - lower(view);
  if (rise <= 0) return {};
  steps_[view.index()].push_back({bound, lit, position});
  return {view, rise};
}

IntegerBounds::Change IntegerBounds::unread(Lit lit, uint32_t position) {
  if (lit.var() >= meanings_.size() || meanings_[lit.var()].variable == kNoInteger) return {};
  const IntegerView variable = IntegerView::of(meanings_[lit.var()].variable);
  const IntegerView view = lit.is_negative() ? -variable : variable;
  std::vector<Step>& steps = steps_[view.index()];
  if (steps.back().position != position) return {};
  const int64_t before = steps.back().bound;
  steps.pop_back();
  return {view, before - lower(view)};
}

}  // namespace arete::search
