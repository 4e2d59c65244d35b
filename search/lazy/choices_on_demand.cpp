#include "search/lazy/choices_on_demand.h"

#include <algorithm>

#include "search/grounding/rule_query.h"

namespace arete::search {

ChoicesOnDemand::ChoicesOnDemand(std::span<const PredicateId> predicates, FixedPart& fixed, AtomTable& atoms,
                                 Foundation& foundation)
    : atoms_(atoms) {
  for (const PredicateId predicate : predicates) {
    Choice& choice =
        choices_.try_emplace(predicate, Choice{rete::Memory(atoms.known(predicate).arity(), predicate)})
            .first->second;
    for (const RuleId id : fixed.strata().rules_of[predicate]) {
      const parse::Rule& rule = fixed.program().rules[id];
      if (!covers(rule)) continue;
      RuleQuery instances(fixed, rule, [&](size_t, PredicateId read) {
        return RuleQuery::Source{&foundation.founded_atoms(read)};
      });
      for (const parse::Expr& argument : rule.heads[0].arguments) instances.query.equate_input(argument);
      instances.query.hypothetical = true;
      choice.bodies.emplace_back(fixed.runtime(), std::move(instances.query));
    }
  }
}

rete::Pattern ChoicesOnDemand::named_heads(const parse::Rule& rule) {
  return {.memory = &choices_.at(rule.heads[0].predicate).shown,
          .arguments = rule.heads[0].arguments,
          .changes = true};
}

bool ChoicesOnDemand::allows(PredicateId predicate, std::span<const Value> arguments) {
  return std::ranges::any_of(choices_.at(predicate).bodies, [&](rete::Join& body) {
    return !body.run([](const rete::Matches&) { return false; }, arguments);
  });
}

bool ChoicesOnDemand::has_unseen_atoms() const {
  return std::ranges::any_of(choices_, [&](const auto& entry) {
    return entry.second.shown.size() < atoms_.known(entry.first).size();
  });
}

void ChoicesOnDemand::show_atoms(rete::Network& network, uint32_t level) {
  for (auto& [predicate, choice] : choices_) {
    const rete::Memory& known = atoms_.known(predicate);
    if (choice.shown.size() == known.size()) continue;
    showings_.push_back({&choice.shown, choice.shown.size(), level});
    while (choice.shown.size() < known.size()) choice.shown.append(known.row(choice.shown.size()));
    network.grew(network.feed(choice.shown));
  }
}

void ChoicesOnDemand::undo(rete::Network& network, uint32_t level) {
  for (; !showings_.empty() && showings_.back().level > level; showings_.pop_back()) {
    showings_.back().memory->truncate(showings_.back().size_before);
    rete::Network::shrank(network.feed(*showings_.back().memory));
  }
}

}  // namespace arete::search
