#include "rete/splitting.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "rete/join_order.h"

namespace arete::rete {
namespace {

using VariableMask = uint64_t;

constexpr int kMostDropped = 3;

VariableMask mask_of(const parse::Expr& term) {
  VariableMask mask = 0;
  term.for_each_variable([&](parse::VariableId id) { mask |= VariableMask{1} << id; });
  return mask;
}

VariableMask mask_of(const std::vector<parse::Expr>& terms) {
  VariableMask mask = 0;
  for (const parse::Expr& term : terms) mask |= mask_of(term);
  return mask;
}

VariableMask mask_of(const Pattern& pattern) {
  return mask_of(pattern.arguments);
}

VariableMask mask_of(const parse::Comparison& comparison) {
  return mask_of(comparison.left) | mask_of(comparison.right);
}

VariableMask mask_of(const parse::Range& range) {
  return VariableMask{1} << range.variable | mask_of(range.low) | mask_of(range.high);
}

// The columns of the pattern that are plainly one of these variables, and the variables found there.
std::pair<Key, VariableMask> plain_columns(const Pattern& pattern, VariableMask variables) {
  std::pair<Key, VariableMask> found;
  for (uint32_t column = 0; column < pattern.arguments.size() && pattern.mode == Pattern::Mode::Match;
       ++column) {
    const parse::Expr& argument = pattern.arguments[column];
    if (!argument.is_variable() || (mask_of(argument) & variables) == 0) continue;
    found.first.push_back({column});
    found.second |= mask_of(argument);
  }
  return found;
}

class Splitter {
 public:
  Splitter(const Query& query, const Runtime& runtime) : query_(query), runtime_(runtime) {}

  std::optional<Split> best() {
    whole_ = estimate_join(query_, runtime_).matches;
    if (whole_ < static_cast<double>(runtime_.tuning.split_matches)) return std::nullopt;
    least_work_ = whole_ / std::max(static_cast<double>(runtime_.tuning.split_gain), 1e-9);
    VariableMask needed = mask_of(query_.outputs);
    VariableMask all = 0;
    for (const Pattern& pattern : query_.patterns) (pattern.changes ? needed : all) |= mask_of(pattern);
    for (const parse::Range& range : query_.ranges) all |= mask_of(range);
    try_subsets(0, all & ~needed);
    return std::move(best_);
  }

 private:
  void try_subsets(VariableMask dropped, VariableMask candidates) {
    for (; candidates != 0; candidates &= candidates - 1) {
      const VariableMask more = dropped | (candidates & -candidates);
      consider(more);
      if (std::popcount(more) < kMostDropped) try_subsets(more, candidates & (candidates - 1));
    }
  }

  void consider(VariableMask dropped) {
    Split split{
        {.variable_count = query_.variable_count, .all_tags = query_.all_tags, .location = query_.location},
        query_};
    VariableMask inside = 0;
    const auto move_those_with_dropped = [&](auto& from, auto& to) {
      std::erase_if(from, [&](const auto& item) {
        if ((mask_of(item) & dropped) == 0) return false;
        inside |= mask_of(item);
        to.push_back(item);
        return true;
      });
    };
    move_those_with_dropped(split.rest.patterns, split.part.patterns);
    move_those_with_dropped(split.rest.ranges, split.part.ranges);
    const size_t moved_loops = split.part.patterns.size() + split.part.ranges.size();
    move_those_with_dropped(split.rest.comparisons, split.part.comparisons);
    if (moved_loops == 0 || split.rest.patterns.size() + split.rest.ranges.size() == 0 ||
        !borrow_binders(split, inside))
      return;

    VariableMask outside = mask_of(query_.outputs);
    for (const Pattern& pattern : split.rest.patterns) outside |= mask_of(pattern);
    for (const parse::Range& range : split.rest.ranges) outside |= mask_of(range);
    for (const parse::Comparison& comparison : split.rest.comparisons) outside |= mask_of(comparison);
    const VariableMask kept = inside & outside;
    for (VariableMask left = kept; left != 0; left &= left - 1)
      split.part.outputs.push_back(parse::Expr::variable(std::countr_zero(left)));

    const JoinSize part = estimate_join(split.part, runtime_);
    const double shrinking = std::min(1.0, distinct_rows(split.part, kept) / std::max(part.matches, 1.0));
    const double work = part.work + whole_ * shrinking;
    if (work >= least_work_) return;
    least_work_ = work;
    const bool is_tagged = std::ranges::any_of(split.part.patterns, &Pattern::tagged);
    split.rest.patterns.push_back({.arguments = split.part.outputs, .tagged = is_tagged});
    best_ = std::move(split);
  }

  // A comparison may need variables that only the rest binds. Its patterns then serve as their domains.
  bool borrow_binders(Split& split, VariableMask inside) const {
    VariableMask bound = 0;
    for (const Pattern& pattern : split.part.patterns) bound |= plain_columns(pattern, inside).second;
    while (!split.part.is_safe()) {
      const Pattern* best = nullptr;
      const auto fitness = [&](const Pattern& pattern) {
        return std::pair(std::popcount(plain_columns(pattern, inside).second), ~pattern.memory->size());
      };
      for (const Pattern& pattern : split.rest.patterns) {
        if (pattern.changes || plain_columns(pattern, inside & ~bound).second == 0) continue;
        if (best == nullptr || fitness(pattern) > fitness(*best)) best = &pattern;
      }
      if (best == nullptr) return false;
      bound |= plain_columns(*best, inside).second;
      split.part.patterns.push_back({.memory = best->memory, .arguments = best->arguments});
    }
    return true;
  }

  // At most the product over patterns that cover the variables, or over the single variables.
  double distinct_rows(const Query& part, VariableMask variables) const {
    const auto distinct = [&](const Pattern& pattern, const Key& key) {
      return pattern.memory->size() / std::max(1.0, pattern.memory->fan_out(key, runtime_.terms));
    };
    if (variables == 0) return 1;
    const VariableMask first = variables & -variables;
    double fewest = INFINITY;
    for (const Pattern& pattern : part.patterns) {
      const auto [key, covered] = plain_columns(pattern, variables);
      if ((covered & first) != 0)
        fewest = std::min(fewest, distinct(pattern, key) * distinct_rows(part, variables & ~covered));
    }
    for (const parse::Range& range : part.ranges) {
      if (VariableMask{1} << range.variable != first || mask_of(range) != first) continue;
      const Query alone{.ranges = {range}, .variable_count = part.variable_count};
      fewest =
          std::min(fewest, estimate_join(alone, runtime_).matches * distinct_rows(part, variables & ~first));
    }
    return fewest;
  }

  const Query& query_;
  const Runtime& runtime_;
  double whole_ = 0;
  double least_work_ = 0;
  std::optional<Split> best_;
};

}  // namespace

std::optional<Split> find_split(const Query& query, const Runtime& runtime) {
  ARETE_CHECK(query.inputs.empty() && query.variable_count <= 64,
              "only a small query without inputs is split");
  return Splitter(query, runtime).best();
}

}  // namespace arete::rete
