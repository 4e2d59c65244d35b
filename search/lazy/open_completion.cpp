#include "search/lazy/open_completion.h"

#include <algorithm>

namespace arete::search {

bool OpenCompletion::propagate() {
  const std::vector<Foundation::Entry>& required = state_.foundation.required();
  bool completed = false;
  while (read_ < required.size() && !state_.solver.in_conflict()) {
    const AtomId atom = required[read_++].atom;
    if (state_.foundation.is_founded(atom)) continue;
    Rules& rules = rules_of(state_.atoms.predicate(atom));
    if (!rules.listable || !mark_done(atom) || !list(rules, atom)) continue;
    complete(rules, atom);
    completed = true;
  }
  return completed;
}

// Rules with only fixed positive literals are all instantiated before the first decision.
bool OpenCompletion::has_all_atoms(PredicateId predicate) {
  if (!state_.atoms.is_open(predicate)) return true;
  if (state_.numbers.has(predicate) || state_.on_demand.has(predicate)) return false;
  const FixedPart& fixed = state_.fixed;
  const auto must_be_derived = [&](const parse::Literal& literal) {
    return literal.sign == parse::Sign::Positive && !fixed.is_fixed(literal.atom.predicate);
  };
  const auto waits = [&](RuleId id) {
    return std::ranges::any_of(fixed.program().rules[id].body.literals, must_be_derived);
  };
  const auto [entry, is_new] = has_all_atoms_.try_emplace(predicate);
  if (is_new)
    entry->second = !fixed.strata().aggregate_of[predicate] &&
                    std::ranges::none_of(fixed.strata().rules_of[predicate], waits);
  return entry->second;
}

OpenCompletion::Rules& OpenCompletion::rules_of(PredicateId predicate) {
  const auto [entry, is_new] = rules_.try_emplace(predicate);
  Rules& rules = entry->second;
  if (!is_new) return rules;
  const Strata& strata = state_.fixed.strata();
  rules.listable = !strata.aggregate_of[predicate] && !state_.numbers.has(predicate) &&
                   !strata.component(predicate).disjunctive;
  for (const RuleId id : strata.rules_of[predicate]) {
    if (!rules.listable) break;
    const parse::Rule& rule = state_.fixed.program().rules[id];
    RuleQuery instances(state_.fixed, rule, [&](size_t, PredicateId read) {
      return RuleQuery::Source{has_all_atoms(read) ? &state_.atoms.known(read) : nullptr};
    });
    for (const parse::Expr& argument : rule.heads[0].arguments) instances.query.equate_input(argument);
    instances.query.all_tags = true;
    instances.query.hypothetical = true;
    rules.listable = instances.query.is_safe();
    rules.listings.push_back(
        {rete::Join(state_.fixed.runtime(), std::move(instances.query)), std::move(instances.layout)});
  }
  return rules;
}

// An atom with too many instances is left to the explainer.
bool OpenCompletion::list(Rules& rules, AtomId atom) {
  try {
    const rete::WorkLimit limit(state_.fixed.runtime(), state_.fixed.runtime().tuning.completion_work);
    for (Listing& listing : rules.listings) {
      listing.matches.clear();
      listing.count = 0;
      const auto keep = [&listing](const rete::Matches& matches) {
        listing.matches.insert(listing.matches.end(), matches[0], matches[matches.count]);
        listing.width = matches.width;
        listing.count += matches.count;
        return true;
      };
      listing.join.run(keep, state_.atoms.arguments(atom));
    }
  } catch (const rete::WorkLimitReached&) {
    rules.listable = false;
  }
  return rules.listable;
}

void OpenCompletion::complete(const Rules& rules, AtomId atom) {
  std::vector<Lit> clause{~state_.atoms.literal(atom)};
  for (const Listing& listing : rules.listings) {
    state_.fixed.runtime().count_instances(listing.count);
    for (size_t i = 0; i < listing.count; ++i) {
      clause.push_back(
          body_literal(listing.layout, listing.matches.data() + i * listing.width, listing.width));
    }
  }
  state_.solver.add_clause(clause);
}

Lit OpenCompletion::body_literal(const InstanceLayout& layout, const Value* match, size_t width) {
  AtomTable& atoms = state_.atoms;
  Solver& solver = state_.solver;
  body_.clear();
  for (const InstanceLayout::Part& part : layout.looked_up) {
    const AtomId first_new = atoms.size();
    const AtomId atom = atoms.intern(part.predicate, match + part.offset);
    // Completing the atoms that completion itself has made up might never end.
    if (atom == first_new && state_.fixed.strata().component(part.predicate).recursive) mark_done(atom);
    body_.push_back(with_sign(atoms.literal(atom), part.sign));
  }
  for (size_t i = layout.first_tag; i < width; ++i) body_.push_back(atoms.literal(rete::tag_of(match[i])));
  std::erase(body_, kTrue);
  if (body_.size() <= 1) return body_.empty() ? kTrue : body_[0];

  const Lit body = Lit::positive(solver.add_variable(false));
  for (Lit& lit : body_) {
    const Lit implication[] = {~body, lit};
    solver.add_clause(implication);
    lit = ~lit;
  }
  body_.push_back(body);
  solver.add_clause(body_);
  return body;
}

// False when it was done before.
bool OpenCompletion::mark_done(AtomId atom) {
  if (atom >= done_.size()) done_.resize(size_t{atom} * 2 + 1);
  const bool was_done = done_[atom];
  done_[atom] = true;
  return !was_done;
}

}  // namespace arete::search
