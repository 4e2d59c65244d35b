#include "search/optimisation/related_atoms.h"

#include <algorithm>

namespace arete::search {

template <class Visit>
void RelatedAtoms::for_each_leaf(Value term, const Visit& visit, uint32_t depth) const {
  constexpr uint32_t kDeepest = 2;
  if (!term.is_function() || depth == kDeepest || terms_.arguments_of(term).empty()) return visit(term);
  for (const Value argument : terms_.arguments_of(term)) for_each_leaf(argument, visit, depth + 1);
}

RelatedAtoms::RelatedAtoms(const AtomList& list, const Terms& terms) : list_(list), terms_(terms) {
  for (uint32_t atom = 0; atom < list.atoms.size(); ++atom) {
    const PredicateId predicate = list.atoms[atom].predicate;
    if (predicate >= columns_of_.size()) columns_of_.resize(predicate + 1);
    std::vector<uint32_t>& columns = columns_of_[predicate];
    size_t place = 0;
    const auto note = [&](Value leaf) {
      if (place == columns.size()) {
        columns.push_back(static_cast<uint32_t>(values_.size()));
        values_.emplace_back();
      }
      values_[columns[place]].push_back(leaf);
      mentions_[leaf].push_back({atom, columns[place++]});
    };
    for (const Value argument : list.arguments_of(atom)) for_each_leaf(argument, note);
  }
  for (std::vector<Value>& values : values_) {
    std::ranges::sort(values, {}, &Value::bits);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    std::ranges::sort(values, [&](Value left, Value right) { return terms.compare(left, right) < 0; });
  }
}

std::vector<bool> RelatedAtoms::pick(Kinship kinship, size_t count, std::span<const Value> seeds,
                                     Random& random) const {
  const size_t size = list_.atoms.size();
  Picked picked{std::vector<bool>(size)};
  if (size == 0) return {};
  if (kinship == Kinship::Column || kinship == Kinship::Window)
    pick_by_column(kinship == Kinship::Window, count, random, picked);
  if (kinship == Kinship::Spread) spread(count, seeds, random, picked);
  if (picked.count > 0) return std::move(picked.marks);
  for (size_t atom = 0; atom < size; ++atom) picked.marks[atom] = random.below(size) < count;
  return std::move(picked.marks);
}

// A value means the same in another column if that has about the same values, or if it is no number.
void RelatedAtoms::pick_by_column(bool in_order, size_t count, Random& random, Picked& picked) const {
  const std::vector<uint32_t>& columns = columns_of_[list_.atoms[random.below(list_.atoms.size())].predicate];
  if (columns.empty()) return;
  const uint32_t column = columns[random.below(columns.size())];
  std::vector<Value> values = values_[column];
  if (values.size() < 2) return;
  if (in_order) {
    std::rotate(values.begin(), values.begin() + static_cast<ptrdiff_t>(random.below(values.size())),
                values.end());
  } else {
    random.shuffle(values);
  }
  for (size_t next = 0; next < values.size() && picked.count < count; ++next) {
    for (const Mention mention : mentions_.at(values[next])) {
      const size_t other = values_[mention.column].size();
      const bool is_own = std::ranges::find(columns, mention.column) != columns.end();
      const bool is_alike = is_own ? values_[mention.column] == values_[column]
                                   : 2 * other >= values.size() && other <= 2 * values.size();
      if (is_alike || !values[next].is_number()) picked.add(mention.atom);
    }
  }
}

// A value that most atoms mention says little, so only a part of its atoms is taken at a time.
void RelatedAtoms::spread(size_t count, std::span<const Value> seeds, Random& random, Picked& picked) const {
  std::vector<Value> frontier;
  const auto reach = [&](Value leaf) { frontier.push_back(leaf); };
  for (const Value seed : seeds) for_each_leaf(seed, reach);
  for (size_t tries = 0; tries < 2 * count && picked.count < count; ++tries) {
    if (frontier.empty()) {
      for (const Value argument : list_.arguments_of(random.below(list_.atoms.size())))
        for_each_leaf(argument, reach);
      continue;
    }
    // Older values are nearer to the seeds.
    const size_t place = random.below(random.below(frontier.size()) + 1);
    const auto found = mentions_.find(frontier[place]);
    frontier.erase(frontier.begin() + static_cast<ptrdiff_t>(place));
    if (found == mentions_.end()) continue;
    for (const Mention mention : found->second) {
      if (picked.marks[mention.atom] || random.below(found->second.size()) > count / 3) continue;
      picked.add(mention.atom);
      if (frontier.size() > 4 * count) continue;
      for (const Value argument : list_.arguments_of(mention.atom)) for_each_leaf(argument, reach);
    }
  }
}

}  // namespace arete::search
