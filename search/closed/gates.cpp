#include "search/closed/gates.h"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace arete::search {

void Gates::add_implication(Lit from, Lit to) {
  if (from != to) solver_.add_clause(std::array{~from, to});
}

Lit Gates::any_of(std::vector<Lit>& inputs, Lit output) {
  for (Lit& input : inputs) input = ~input;
  return ~conjunction(inputs, output == kNoLit ? kNoLit : ~output, true);
}

// A new variable is `negated` in the output, so that its first phase makes a disjunction false.
Lit Gates::conjunction(std::vector<Lit>& inputs, Lit output, bool negated) {
  if (!simplify(inputs)) return equate(kFalse, output);
  if (inputs.size() <= 1) return equate(inputs.empty() ? kTrue : inputs[0], output);
  Slot& slot = find(inputs);
  if (slot.start != 0) return equate(pool_[slot.start], output);

  if (output == kNoLit) output = negated || starts_true_ ? ~fresh() : fresh();
  if (pool_.size() + inputs.size() + 2 > UINT32_MAX)
    throw std::length_error("the rule bodies need more than 16 GB");
  slot.start = static_cast<uint32_t>(pool_.size());
  pool_.push_back(output);
  for (Lit& input : inputs) {
    pool_.push_back(input);
    add_implication(output, input);
    input = ~input;
  }
  pool_.push_back(kNoLit);
  inputs.push_back(output);
  solver_.add_clause(inputs);
  return output;
}

bool Gates::simplify(std::vector<Lit>& inputs) const {
  if (std::ranges::any_of(inputs, [&](Lit lit) { return solver_.is_false(lit); })) return false;
  std::erase_if(inputs, [&](Lit lit) { return solver_.is_true(lit); });
  if (inputs.size() <= 1) return true;
  std::ranges::sort(inputs);
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  return std::ranges::adjacent_find(inputs, {}, &Lit::var) == inputs.end();
}

Lit Gates::equate(Lit lit, Lit output) {
  if (output == kNoLit) return lit;
  add_implication(lit, output);
  add_implication(output, lit);
  return output;
}

// The slot of the conjunction, or a free one for it. Most are the only one whose last input is that variable;
// they are found beside their neighbours in time, and never cost a cache miss in the hash table.
Gates::Slot& Gates::find(std::span<const Lit> inputs) {
  uint64_t mixed = 0;
  for (const Lit input : inputs) mixed = ((mixed >> 29 ^ mixed) + input.index()) * 0x9e3779b97f4a7c15;
  const auto hash = static_cast<uint32_t>(mixed >> 32);
  const auto fits = [&](Slot& slot) {
    if (slot.start == 0) slot.hash = hash;
    if (slot.start == 0 || slot.hash != hash) return slot.start == 0;
    const auto [input, stored] =
        std::mismatch(inputs.begin(), inputs.end(), pool_.begin() + slot.start + 1, pool_.end());
    return input == inputs.end() && *stored == kNoLit;
  };

  const Var last = inputs.back().var();
  if (last >= first_by_last_input_.size()) first_by_last_input_.resize(size_t{last} * 5 / 4 + 1);
  if (fits(first_by_last_input_[last])) return first_by_last_input_[last];
  // In a huge program the table costs a cache miss for each body, which only frequent sharing repays.
  if (used_slots_ > solver_.tuning().shared_bodies && 16 * shared_ < used_slots_) return unshared_ = {};
  if (used_slots_ * 2 >= slots_.size()) grow();
  size_t position = hash & (slots_.size() - 1);
  while (!fits(slots_[position])) position = (position + 1) & (slots_.size() - 1);
  ++(slots_[position].start == 0 ? used_slots_ : shared_);
  return slots_[position];
}

void Gates::grow() {
  const std::vector<Slot> old =
      std::exchange(slots_, std::vector<Slot>(std::max<size_t>(slots_.size() * 2, 16)));
  const size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.start == 0) continue;
    size_t position = slot.hash & mask;
    while (slots_[position].start != 0) position = (position + 1) & mask;
    slots_[position] = slot;
  }
}

Lit Gates::at_least(std::vector<WeightedLit>& terms, int64_t bound, Lit output, uint32_t origin) {
  const int64_t constant = normalize_sum(terms, solver_);
  int64_t total = 0;
  for (const WeightedLit& term : terms) total += term.weight;
  if (bound <= constant) return equate(kTrue, output);
  if (bound > constant + total) return equate(kFalse, output);
  bound -= constant;

  const int64_t lightest = terms.back().weight;
  if (lightest >= bound || total - lightest < bound) {
    std::vector<Lit> inputs;
    for (const WeightedLit& term : terms) inputs.push_back(term.lit);
    return lightest >= bound ? any_of(inputs, output) : all_of(inputs, output);
  }
  if (output == kNoLit) output = fresh();
  weights_.add_at_least(output, terms, bound, origin);
  for (WeightedLit& term : terms) term.lit = ~term.lit;
  weights_.add_at_least(~output, terms, total - bound + 1, origin);
  return output;
}

}  // namespace arete::search
