#include "search/updating/fixed_update.h"

#include "search/updating/value_update.h"

namespace arete::search {

bool FixedUpdate::can_change(PredicateId predicate, bool was_stated) const {
  const parse::Program& program = fixed_.program();
  const auto may_be_facts = [&](RuleId id) {
    return std::ranges::all_of(program.rules[id].body.literals, [&](const parse::Literal& literal) {
      return program.predicates[literal.atom.predicate].auxiliary;
    });
  };
  return fixed_.is_fixed(predicate) && program.predicates[predicate].takes_facts &&
         !program.predicates[predicate].deferred &&
         !(was_stated && std::ranges::any_of(fixed_.strata().rules_of[predicate], may_be_facts));
}

bool FixedUpdate::apply(std::vector<FactChange> facts, const std::function<void(Changes&)>& follow) {
  const Strata& strata = fixed_.strata();
  const Tuning& tuning = fixed_.runtime().tuning;
  const auto component_of = [&](const FactChange& fact) { return strata.component_of[fact.predicate]; };
  std::ranges::stable_sort(facts, {}, component_of);
  for (const auto& function : fixed_.functions_) {
    if (function) function->forget();
  }
  Changes changes(fixed_);
  try {
    const rete::WorkLimit limit(fixed_.runtime(), tuning.spare_work + (fixed_.work_ + fixed_.atom_count_) *
                                                                          tuning.update_share / 100);
    auto next = facts.begin();
    for (ComponentId number = 0; number < strata.components.size(); ++number) {
      const auto first = next;
      while (next != facts.end() && component_of(*next) == number) ++next;
      if (!update(number, {first, next}, changes)) return false;
    }
    follow(changes);
    commit(changes);
  } catch (const rete::WorkLimitReached&) {
    return false;
  } catch (const InputError&) {
    return false;  // a fresh evaluation joins in another order, and may not meet it
  }
  return true;
}

bool FixedUpdate::update(ComponentId number, std::span<const FactChange> facts, Changes& changes) {
  const Strata& strata = fixed_.strata();
  const Component& component = strata.components[number];
  const auto has_changed = [&](ComponentId read) {
    return std::ranges::any_of(strata.components[read].predicates,
                               [&](PredicateId id) { return changes.has_changed(id); });
  };
  if (!component.fixed || !fixed_.is_complete(component.predicates[0]) ||
      (facts.empty() && std::ranges::none_of(component.dependencies, has_changed)))
    return true;
  for (const PredicateId predicate : component.predicates) {
    const std::optional<uint32_t> aggregate = strata.aggregate_of[predicate];
    if (!aggregate) continue;
    if (!component.recursive) update_values(fixed_, fixed_.program().aggregates[*aggregate], changes);
    return !component.recursive;
  }
  prepare(component);
  ComponentUpdate(fixed_, number, changes, derivations_).run(facts);
  for (const FactChange& fact : facts) fixed_.program_.predicates[fact.predicate].is_updated = true;
  return true;
}

void FixedUpdate::prepare(const Component& component) {
  for (const PredicateId id : component.predicates) {
    const parse::Predicate& predicate = fixed_.program().predicates[id];
    if (component.rules.empty() || derivations_.facts.contains(id)) continue;
    insert_facts(predicate, derivations_.facts.try_emplace(id, predicate.arity).first->second);
    if (!component.recursive) continue;
    std::vector<uint64_t>& ranks = derivations_.ranks[id];
    for (const auto [end, time] : std::exchange(fixed_.stamps_[id], {})) ranks.resize(end, time);
    derivations_.last_rank = std::max(derivations_.last_rank, fixed_.clock_);
  }
}

void FixedUpdate::commit(const Changes& changes) {
  for (const auto& [predicate, delta] : changes.deltas()) {
    if (changes.has_changed(predicate)) changed_.insert(predicate);
    rete::Memory& memory = fixed_.memory(predicate);
    const auto ranks = derivations_.ranks.find(predicate);
    for (rete::Row gone = 0; gone < delta.gone.size(); ++gone) {
      constexpr uint64_t kLinksPerRow = 8;
      const rete::Row row = memory.find(delta.gone.row(gone));
      fixed_.runtime().add_work(memory.erase(row) / kLinksPerRow);
      if (ranks == derivations_.ranks.end()) continue;
      ranks->second[row] = ranks->second.back();
      ranks->second.pop_back();
    }
    fixed_.atom_count_ = fixed_.atom_count_ + delta.come.size() - delta.gone.size();
  }
}

}  // namespace arete::search
