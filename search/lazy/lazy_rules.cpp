#include "search/lazy/lazy_rules.h"

#include <algorithm>

namespace arete::search {
namespace {

using parse::RuleKind;

}  // namespace

void LazyRules::add(const parse::Rule& rule) {
  RuleQuery instances(state_.fixed, rule, [&](size_t, PredicateId predicate) {
    return RuleQuery::Source{&state_.foundation.founded_atoms(predicate), true};
  });
  if (state_.on_demand.covers(rule)) instances.query.patterns.push_back(state_.on_demand.named_heads(rule));
  auto sink = [this, layout = std::move(instances.layout)](const rete::Matches& matches) {
    state_.fixed.runtime().count_instances(matches.count);
    const auto prefetch = [&](const Value* match) {
      for (const auto* parts : {&layout.heads, &layout.looked_up}) {
        for (const InstanceLayout::Part& part : *parts)
          state_.atoms.known(part.predicate).prefetch(match + part.offset);
      }
    };
    return matches.each(prefetch,
                        [&](const Value* match) { return instantiate(layout, match, matches.width); });
  };
  state_.network.add(std::move(instances.query), state_.fixed.with_values(rule, std::move(sink)));
}

bool LazyRules::instantiate(const InstanceLayout& layout, const Value* match, size_t width) {
  AtomTable& atoms = state_.atoms;
  body_.clear();
  size_t undecided = 0;
  for (const InstanceLayout::Part& part : layout.looked_up) {
    const Lit lit = with_sign(atoms.literal(atoms.intern(part.predicate, match + part.offset)), part.sign);
    if (state_.solver.is_false(lit)) return true;
    body_.push_back(lit);
    if (!state_.solver.is_true(lit)) std::swap(body_.back(), body_[undecided++]);
  }
  AtomId head = kUnderivableAtom;
  if (layout.heads.size() == 1) {
    head = atoms.intern(layout.heads[0].predicate, match);
    // The minimality check may take a founded head back, and then needs this body to be decided.
    const bool may_be_withdrawn = undecided > 0 && head != kFactAtom &&
                                  state_.fixed.strata().component(layout.heads[0].predicate).disjunctive;
    if (state_.foundation.is_founded(head) && !may_be_withdrawn) return true;
  }
  for (size_t i = layout.first_tag; i < width; ++i) {
    if (rete::tag_of(match[i]) != kFactAtom) body_.push_back(atoms.literal(rete::tag_of(match[i])));
  }
  if (layout.kind == RuleKind::Disjunction) return instantiate_disjunction(layout, match, undecided);
  return state_.instances.add(layout.kind == RuleKind::Choice, head, body_, undecided);
}

// Any head may be chosen, and one must be. The minimality check rejects needless choices.
bool LazyRules::instantiate_disjunction(const InstanceLayout& layout, const Value* match, size_t undecided) {
  std::vector<Lit> heads;
  for (const InstanceLayout::Part& part : layout.heads) {
    const AtomId head = state_.atoms.intern(part.predicate, match + part.offset);
    if (head == kFactAtom) return true;
    state_.instances.add(true, head, body_, undecided);
    heads.push_back(state_.atoms.literal(head));
  }
  for (const Lit head : heads) {
    if (state_.solver.is_true(head)) return true;
    body_.push_back(~head);
    if (!state_.solver.is_false(head)) std::swap(body_.back(), body_[undecided++]);
  }
  return state_.instances.add(false, kUnderivableAtom, body_, undecided);
}

void LazyRules::add_propagation(const parse::Rule& constraint) {
  std::vector<size_t> positive;
  for (size_t i = 0; i < constraint.body.literals.size(); ++i) {
    const parse::Literal& literal = constraint.body.literals[i];
    if (literal.sign == parse::Sign::Positive && !state_.fixed.is_fixed(literal.atom.predicate))
      positive.push_back(i);
  }
  if (positive.size() == 1) add_ban(constraint);
  // Each literal that may be falsified costs one more copy of the joins.
  if (positive.size() < 2 || positive.size() > state_.fixed.runtime().tuning.propagated_literals) return;
  for (size_t last = 0; last < positive.size(); ++last) {
    RuleQuery instances(state_.fixed, constraint, [&](size_t literal, PredicateId predicate) {
      if (literal == positive[last]) return RuleQuery::Source{&state_.atoms.known(predicate), false};
      return RuleQuery::Source{&state_.foundation.founded_atoms(predicate), true};
    });
    instances.query.all_tags = true;
    instances.query.hypothetical = true;
    state_.network.add(std::move(instances.query),
                       [this, last, layout = std::move(instances.layout)](const rete::Matches& matches) {
                         for (size_t i = 0; i < matches.count; ++i) {
                           if (!falsify(layout, matches[i], matches.width, layout.first_tag + last))
                             return false;
                         }
                         return true;
                       });
  }
}

// With one literal that is not fixed, the constraint makes atoms false for good as soon as they are known.
void LazyRules::add_ban(const parse::Rule& constraint) {
  rete::Memory* known = nullptr;
  RuleQuery instances(state_.fixed, constraint, [&](size_t, PredicateId predicate) {
    known = &state_.atoms.known(predicate);
    return RuleQuery::Source{known, true};
  });
  if (!instances.layout.looked_up.empty()) return;
  instances.query.all_tags = true;
  instances.query.hypothetical = true;
  state_.network.add(std::move(instances.query), [this](const rete::Matches& matches) {
    for (size_t i = 0; i < matches.count; ++i) {
      const Lit banned[] = {~state_.atoms.literal(rete::tag_of(matches[i][0]))};
      state_.solver.add_clause(banned);
    }
    return true;
  });
  known_feeds_.push_back(state_.network.feed(*known));
}

bool LazyRules::falsify(const InstanceLayout& layout, const Value* match, size_t width, size_t last) {
  const AtomTable& atoms = state_.atoms;
  const Lit target = atoms.literal(rete::tag_of(match[last]));
  if (state_.solver.is_false(target)) return true;
  body_.clear();
  for (const InstanceLayout::Part& part : layout.looked_up) {
    const AtomId atom = atoms.find(part.predicate, match + part.offset);
    if (atom == kNoAtom || !state_.solver.is_true(with_sign(atoms.literal(atom), part.sign))) return true;
    body_.push_back(with_sign(atoms.literal(atom), part.sign));
  }
  for (size_t i = layout.first_tag; i < width; ++i) {
    if (i != last) body_.push_back(atoms.literal(rete::tag_of(match[i])));
  }
  return state_.solver.imply(~target, body_);
}

}  // namespace arete::search
