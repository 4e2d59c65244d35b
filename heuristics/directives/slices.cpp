#include "heuristics/directives/slices.h"

#include <algorithm>

#include "parse/program/binding.h"
#include "rete/join.h"

namespace arete::heuristics {
namespace {

// As few fixed literals and ranges as bind the variables, and the comparisons that these allow.
std::optional<parse::Body> fewest_binders(search::FixedPart& fixed, parse::Body body, uint32_t variable_count,
                                          std::span<const parse::VariableId> variables) {
  std::erase_if(body.literals, [&](const parse::Literal& literal) {
    return !fixed.is_fixed(literal.atom.predicate) || literal.sign != parse::Sign::Positive ||
           (literal.truths & parse::kFalse) != 0;
  });
  const auto binds = [&](parse::Body part) {
    const parse::Bound bound = parse::keep_safe_part(part, variable_count);
    return std::ranges::all_of(variables, [&](parse::VariableId id) { return bound[id]; });
  };
  if (!binds(body)) return std::nullopt;
  std::ranges::stable_sort(body.literals, {}, [&](const parse::Literal& literal) {
    return fixed.memory(literal.atom.predicate).size();
  });
  const auto thin_out = [&](auto member) {
    for (size_t i = (body.*member).size(); i-- > 0;) {
      parse::Body smaller = body;
      (smaller.*member).erase((smaller.*member).begin() + static_cast<ptrdiff_t>(i));
      if (binds(smaller)) body = std::move(smaller);
    }
  };
  thin_out(&parse::Body::literals);
  thin_out(&parse::Body::ranges);
  parse::keep_safe_part(body, variable_count);
  return body;
}

}  // namespace

std::optional<Slices> Slices::of(search::FixedPart& fixed, const parse::Directive& source,
                                 const DirectiveSplit& split) {
  if (!split.dynamic.level.is_constant() || std::ranges::count(split.listed, true) > 0) return std::nullopt;
  std::vector<parse::Expr> keys{split.matched.level};
  if (split.dynamic.weight.is_constant())
    keys.insert(keys.end(), {split.matched.weight, source.head.arguments[0]});
  for (; !keys.empty(); keys.pop_back()) {
    std::optional<Slices> slices = by_keys(fixed, source, split.matched.body, keys);
    if (slices)
      return slices->size() >= fixed.runtime().tuning.fewest_slices ? std::move(slices) : std::nullopt;
  }
  return std::nullopt;
}

std::optional<Slices> Slices::by_keys(search::FixedPart& fixed, const parse::Directive& source,
                                      const parse::Body& body, std::span<const parse::Expr> keys) {
  std::vector<parse::VariableId> variables;
  for (const parse::Expr& key : keys) {
    key.for_each_variable([&](parse::VariableId id) {
      if (std::ranges::count(variables, id) == 0) variables.push_back(id);
    });
  }
  std::optional<parse::Body> binders = fewest_binders(fixed, body, source.variable_count, variables);
  if (!binders) return std::nullopt;
  rete::Query query = fixed.query(
      {.body = std::move(*binders), .variable_count = source.variable_count, .location = source.location});
  query.hypothetical = true;
  query.outputs.assign(keys.begin(), keys.end());
  query.output(parse::as_exprs(variables));
  Slices slices(std::move(variables), static_cast<uint32_t>(keys.size()), fixed.runtime().terms);
  const bool are_few = rete::Join(fixed.runtime(), std::move(query)).run([&](const rete::Matches& matches) {
    slices.rows_.insert_all(matches.words, matches.count, matches.width);
    return slices.rows_.size() <= fixed.runtime().tuning.most_slices;
  });
  if (!are_few) return std::nullopt;
  slices.sort();
  return slices;
}

// A match whose priority is no number is no candidate.
void Slices::sort() {
  for (rete::Row row = 0; row < rows_.size(); ++row) {
    if (std::ranges::all_of(rows_.values(row).first(std::min(key_count_, 2U)), &Value::is_number))
      order_.push_back(row);
  }
  std::ranges::stable_sort(order_, [&](rete::Row left, rete::Row right) {
    return terms_->compare(kTupleName, rows_.values(left).first(key_count_), kTupleName,
                           rows_.values(right).first(key_count_)) > 0;
  });
}

std::pair<int64_t, int64_t> Slices::priority(size_t slice) const {
  const Value* keys = rows_.row(order_[slice]);
  return {terms_->number_of(keys[0]), key_count_ > 1 ? terms_->number_of(keys[1]) : INT64_MAX};
}

std::optional<Value> Slices::first_argument(size_t slice) const {
  return key_count_ > 2 ? std::optional(rows_.row(order_[slice])[2]) : std::nullopt;
}

size_t Slices::first(uint32_t level) {
  while (!empty_.empty() && empty_.back().level > level) empty_.pop_back();
  return empty_.empty() ? 0 : empty_.back().size;
}

void Slices::note_empty(size_t slice, uint32_t level) {
  if (slice != first(level)) return;
  if (empty_.empty() || empty_.back().level < level) empty_.push_back({0, level});
  empty_.back().size = slice + 1;
}

}  // namespace arete::heuristics
