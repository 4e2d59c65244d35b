// The matches of a directive in slices of equal priority, best first, so that they need not be stored.
//
// A slice gives values to the variables of the level, of the weight and of the head's first argument, or of
// as many of these three as fixed literals bind in few enough ways. A slice that has no match stays empty
// until search backtracks, or an atom changes in a way that can make a literal true.
#pragma once

#include <optional>

#include "heuristics/directives/directive_split.h"
#include "search/grounding/fixed_part.h"

namespace arete::heuristics {

class Slices {
 public:
  // No value when the priorities do not cut the directive into enough of them.
  static std::optional<Slices> of(search::FixedPart& fixed, const parse::Directive& source,
                                  const DirectiveSplit& split);

  const std::vector<parse::VariableId>& variables() const { return variables_; }
  size_t size() const { return order_.size(); }
  std::span<const Value> values(size_t slice) const {
    return rows_.values(order_[slice]).subspan(key_count_);
  }
  // No match of the slice has a higher level and weight, or, with those, a greater first argument.
  std::pair<int64_t, int64_t> priority(size_t slice) const;
  std::optional<Value> first_argument(size_t slice) const;

  // All before this one are empty on the level that search is on.
  size_t first(uint32_t level);
  void note_empty(size_t slice, uint32_t level);
  void revive() { empty_.clear(); }

 private:
  struct EmptyPrefix {
    size_t size;
    uint32_t level;
  };

  Slices(std::vector<parse::VariableId> variables, uint32_t key_count, const Terms& terms)
      : variables_(std::move(variables)),
        key_count_(key_count),
        rows_(key_count + variables_.size()),
        terms_(&terms) {}
  static std::optional<Slices> by_keys(search::FixedPart& fixed, const parse::Directive& source,
                                       const parse::Body& body, std::span<const parse::Expr> keys);
  void sort();

  std::vector<parse::VariableId> variables_;
  uint32_t key_count_;
  rete::Memory rows_;  // the keys, then the variables
  const Terms* terms_;
  std::vector<rete::Row> order_;
  std::vector<EmptyPrefix> empty_;
};

}  // namespace arete::heuristics
