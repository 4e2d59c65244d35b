#include "search/lazy/lazy_minimality.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include "search/closed/minimality.h"

namespace arete::search {
namespace {

using Numbers = boost::unordered_flat_map<AtomId, uint32_t>;

void add_instance(const AtomTable& atoms, const InstanceLayout& layout, std::span<const Value> match,
                  const Numbers& numbers, Reduct& reduct) {
  for (const InstanceLayout::Part& part : layout.looked_up) {
    if (atoms.is_true(atoms.find(part.predicate, match.data() + part.offset)) ==
        (part.sign == parse::Sign::Not))
      return;
  }
  const auto add_if_numbered = [&](AtomId atom, std::vector<uint32_t>& list) {
    if (const auto found = numbers.find(atom); found != numbers.end()) list.push_back(found->second);
  };
  std::vector<uint32_t> heads;
  for (const InstanceLayout::Part& part : layout.heads) {
    const AtomId head = atoms.find(part.predicate, match.data() + part.offset);
    if (head == kFactAtom) return;
    add_if_numbered(head, heads);
  }
  std::vector<uint32_t> body;
  for (const Value tag : match.subspan(layout.first_tag)) add_if_numbered(rete::tag_of(tag), body);
  if (!heads.empty()) reduct.add_rule(heads, body);
}

}  // namespace

// The aggregates of the component read lower components only, so their results count as given.
LazyMinimality::LazyMinimality(LazyState& state, ComponentId component) : state_(state) {
  const Strata& strata = state.fixed.strata();
  for (const PredicateId predicate : strata.components[component].predicates) {
    if (!strata.aggregate_of[predicate]) derived_.push_back(&state.foundation.founded_atoms(predicate));
  }
  for (const RuleId id : strata.components[component].rules) {
    const parse::Rule& rule = state.fixed.program().rules[id];
    if (strata.aggregate_of[rule.heads[0].predicate]) continue;
    RuleQuery instances(state.fixed, rule, [&](size_t, PredicateId predicate) {
      return RuleQuery::Source{&state.foundation.founded_atoms(predicate)};
    });
    instances.query.all_tags = true;
    rules_.push_back(
        {rete::Join(state.fixed.runtime(), std::move(instances.query)), std::move(instances.layout)});
  }
}

std::vector<std::vector<AtomId>> LazyMinimality::find_unfounded() {
  std::vector<AtomId> atoms;
  Numbers numbers;
  for (const rete::Memory* memory : derived_) {
    for (rete::Row row = 0; row < memory->size(); ++row) {
      if (memory->tag(row) == kFactAtom) continue;
      numbers.emplace(memory->tag(row), atoms.size());
      atoms.push_back(memory->tag(row));
    }
  }
  Reduct reduct(static_cast<uint32_t>(atoms.size()));
  for (Listing& rule : rules_) {
    rule.join.run([&](const rete::Matches& matches) {
      for (size_t i = 0; i < matches.count; ++i) {
        add_instance(state_.atoms, rule.layout, {matches[i], matches.width}, numbers, reduct);
      }
      return true;
    });
  }
  std::vector<std::vector<AtomId>> sets = reduct.find_unfounded(state_.fixed.runtime().interrupt);
  for (std::vector<AtomId>& set : sets) {
    for (AtomId& atom : set) atom = atoms[atom];
  }
  return sets;
}

}  // namespace arete::search
