#include "search/updating/component_update.h"

namespace arete::search {

ComponentUpdate::ComponentUpdate(FixedPart& fixed, ComponentId number, Changes& changes,
                                 Derivations& derivations)
    : fixed_(fixed),
      number_(number),
      component_(fixed.strata().components[number]),
      changes_(changes),
      derivations_(derivations) {
  for (const PredicateId predicate : component_.predicates) {
    changes.open(predicate);
    batches_.try_emplace(predicate, Batch{rete::Memory(fixed.memory(predicate).arity())});
  }
  const auto is_lower = [this](PredicateId predicate, const Value* arguments) {
    const rete::Row row = fixed_.memory(predicate).find(arguments);  // the planner may ask before it matches
    return row != rete::kNoRow && rank(predicate, row) < rank_limit_;
  };
  for (const RuleId id : component_.rules) {
    const parse::Rule& rule = fixed.program().rules[id];
    rete::Query query = changes.query(rule, Changes::Direction::Gained, number, is_lower);
    for (const parse::Expr& argument : rule.heads[0].arguments) query.equate_input(argument);
    query.hypothetical = true;
    derivers_[rule.heads[0].predicate].emplace_back(fixed.runtime(), std::move(query));
  }
}

void ComponentUpdate::run(std::span<const FactChange> facts) {
  for (const auto& [predicate, arguments, holds] : facts) {
    if (const auto stated = derivations_.facts.find(predicate); stated != derivations_.facts.end()) {
      const rete::Row row = stated->second.insert(arguments.data()).row;
      if (!holds) stated->second.erase(row);
    }
    if (!holds) suspect(predicate, arguments.data());
  }
  follow_inputs(Changes::Direction::Lost, &ComponentUpdate::suspect);
  take_suspects();

  follow_inputs(Changes::Direction::Gained, &ComponentUpdate::add);
  for (const auto& [predicate, arguments, holds] : facts) {
    if (holds) add(predicate, arguments.data());
  }
  for (const PredicateId predicate :
       component_.recursive ? std::span(component_.predicates) : std::span<const PredicateId>()) {
    // An atom that comes back leaves its row to the last, which has been looked at.
    const rete::Memory& gone = changes_.open(predicate).gone;
    for (rete::Row row = gone.size(); row-- > 0;) {
      const std::vector<Value> atom(gone.values(row).begin(), gone.values(row).end());
      if (is_derivable(predicate, atom, UINT64_MAX)) add(predicate, atom.data());
    }
  }
  while (follow_batches(&ComponentUpdate::add)) {
  }
}

rete::Sink ComponentUpdate::each(PredicateId head, OnHead on_head) {
  return [this, head, on_head](const rete::Matches& matches) {
    for (size_t i = 0; i < matches.count; ++i) (this->*on_head)(head, matches[i]);
    return true;
  };
}

// Also plans the joins that follow the component's own atoms in this direction.
void ComponentUpdate::follow_inputs(Changes::Direction direction, OnHead on_head) {
  for (auto& [predicate, batch] : batches_) batch.joins.clear();
  for (const RuleId id : component_.rules) {
    const parse::Rule& rule = fixed_.program().rules[id];
    const PredicateId head = rule.heads[0].predicate;
    rete::Query heads = changes_.query(rule, direction);
    heads.output(rule.heads[0].arguments);
    changes_.for_each_match(rule, heads, direction, number_, each(head, on_head));
    for (const parse::Literal& literal : rule.body.literals) {
      const auto own = batches_.find(literal.atom.predicate);
      if (own == batches_.end()) continue;
      Batch& batch = own->second;
      batch.joins.emplace_back(head, changes_.starting_from(heads, literal.atom, batch.rows, batch.window));
    }
  }
}

// False when there was nothing to follow.
bool ComponentUpdate::follow_batches(OnHead on_head) {
  bool has_followed = false;
  for (auto& [predicate, batch] : batches_) {
    if (batch.window.seen == batch.rows.size()) continue;
    batch.window = {batch.window.seen, batch.rows.size()};
    for (auto& [head, join] : batch.joins) join.run(each(head, on_head));
    has_followed = true;
  }
  return has_followed;
}

void ComponentUpdate::take_suspects() {
  while (!suspects_.empty()) {
    const auto [own_rank, predicate, row] = suspects_.extract(suspects_.begin()).value();
    settled_rank_ = own_rank;
    const std::span<const Value> atom = fixed_.memory(predicate).values(row);
    const auto facts = derivations_.facts.find(predicate);
    if (facts != derivations_.facts.end() && facts->second.find(atom.data()) != rete::kNoRow) continue;
    if (is_derivable(predicate, atom, own_rank)) continue;
    changes_.open(predicate).gone.insert(atom.data());
    if (!component_.recursive) continue;
    batches_.at(predicate).rows.append(atom.data());
    follow_batches(&ComponentUpdate::suspect);
  }
}

void ComponentUpdate::suspect(PredicateId predicate, const Value* arguments) {
  fixed_.runtime().add_work(1);
  const rete::Row row = fixed_.memory(predicate).find(arguments);
  if (row != rete::kNoRow && rank(predicate, row) > settled_rank_)
    suspects_.emplace(rank(predicate, row), predicate, row);
}

void ComponentUpdate::add(PredicateId predicate, const Value* arguments) {
  Changes::Delta& delta = changes_.open(predicate);
  const auto [row, is_new] = fixed_.memory(predicate).insert(arguments);
  if (is_new) {
    delta.come.insert(arguments);
    fixed_.runtime().count_instances(1);
  } else if (const rete::Row gone = delta.gone.find(arguments); gone != rete::kNoRow) {
    delta.gone.erase(gone);
  } else {
    return;
  }
  if (!component_.recursive) return;
  std::vector<uint64_t>& ranks = derivations_.ranks.at(predicate);
  ranks.resize(fixed_.memory(predicate).size());
  ranks[row] = ++derivations_.last_rank;
  batches_.at(predicate).rows.append(arguments);
}

bool ComponentUpdate::is_derivable(PredicateId predicate, std::span<const Value> arguments, uint64_t below) {
  rank_limit_ = below;
  return std::ranges::any_of(derivers_[predicate], [&](rete::Join& deriver) {
    return !deriver.run([](const rete::Matches&) { return false; }, arguments);
  });
}

uint64_t ComponentUpdate::rank(PredicateId predicate, rete::Row row) const {
  return component_.recursive ? derivations_.ranks.at(predicate)[row] : 0;
}

}  // namespace arete::search
