#include "search/lazy/open_bounds.h"

#include <algorithm>
#include <utility>

namespace arete::search {

OpenBounds::OpenBounds(LazyState& state, OpenCompletion& completion, LinearConstraints& linear,
                       uint32_t aggregate)
    : state_(state),
      completion_(completion),
      linear_(linear),
      id_(aggregate),
      aggregate_(state.fixed.program().aggregates[aggregate]) {}

void OpenBounds::prepare() {
  for (const PredicateId element : aggregate_.elements) {
    if (state_.atoms.is_open(element)) {
      for (const RuleId id : state_.fixed.strata().rules_of[element])
        add_source(element, state_.fixed.program().rules[id]);
      continue;
    }
    const parse::Atom itself{element, parse::first_variables(state_.atoms.known(element).arity())};
    add_source(element, {.heads = {itself},
                         .body = {.literals = {{itself}}},
                         .variable_count = state_.atoms.known(element).arity(),
                         .location = aggregate_.location});
  }
}

// An element is a candidate if, in its context, it follows from one literal.
void OpenBounds::add_source(PredicateId element, parse::Rule rule) {
  FixedPart& fixed = state_.fixed;
  std::erase_if(rule.body.literals, [&](const parse::Literal& literal) {
    return fixed.program().predicates[literal.atom.predicate].context &&
           !fixed.is_fixed(literal.atom.predicate);
  });
  size_t guessed = 0;
  for (const parse::Literal& literal : rule.body.literals) {
    guessed += fixed.is_fixed(literal.atom.predicate) ? 0 : 1;
    if (literal.sign == parse::Sign::Positive && !completion_.has_all_atoms(literal.atom.predicate))
      lists_all_ = false;
  }
  RuleQuery instances(fixed, rule,
                      [&](size_t, PredicateId read) { return RuleQuery::Source{&state_.atoms.known(read)}; });
  for (uint32_t column = 0; column < aggregate_.group_size; ++column)
    instances.query.equate_input(rule.heads[0].arguments[column]);
  instances.query.all_tags = true;
  instances.query.hypothetical = true;
  if (guessed > 1 || !instances.query.is_safe()) {
    lists_all_ = false;
    return;
  }
  sources_.push_back(
      {rete::Join(fixed.runtime(), std::move(instances.query)), std::move(instances.layout), element});
}

bool OpenBounds::propagate() {
  bool has_added = false;
  for (const AtomId test : std::exchange(violated_, {})) has_added |= constrain(test);
  const std::vector<Foundation::Entry>& required = state_.foundation.required();
  for (; required_read_ < required.size() && lists_all_; ++required_read_) {
    const AtomId atom = required[required_read_].atom;
    if (state_.fixed.strata().aggregate_of[state_.atoms.predicate(atom)] == id_ &&
        !state_.foundation.is_founded(atom))
      has_added |= constrain(atom);
  }
  return has_added;
}

// The least and the greatest count an element that passes the bound as 1, and the others as 0.
bool OpenBounds::list(AtomId test, const parse::Aggregate::Test& kind, Candidates& candidates) {
  constexpr int64_t kHeaviest = int64_t{1} << 59;
  AtomTable& atoms = state_.atoms;
  rete::Runtime& runtime = state_.fixed.runtime();
  const std::vector<Value> context(atoms.arguments(test).begin(), atoms.arguments(test).end());
  std::map<PredicateId, rete::Memory> tuples;
  try {
    const rete::WorkLimit limit(runtime, runtime.tuning.bound_work);
    for (Source& source : sources_) {
      rete::Memory& seen =
          tuples.try_emplace(source.element, atoms.known(source.element).arity()).first->second;
      const auto add = [&](const Value* match, size_t width) {
        const Value own = aggregates::weight_of(
            aggregate_.function, {match + aggregate_.group_size, match + seen.arity()}, runtime.terms);
        if (own.is_undefined()) return true;
        const int64_t weight =
            aggregates::adds(aggregate_.function)
                ? runtime.terms.number_of(own)
                : holds(kind.relation, runtime.terms.compare(own, context[kind.bound_column]));
        if (weight <= 0) return true;
        if (weight > kHeaviest - candidates.total) return false;
        Lit lit = width > source.layout.first_tag ? atoms.literal(rete::tag_of(match[width - 1])) : kTrue;
        for (const InstanceLayout::Part& part : source.layout.looked_up)
          lit = with_sign(atoms.literal(atoms.intern(part.predicate, match + part.offset)), part.sign);
        (seen.insert(match).is_new ? candidates.distinct : candidates.further).push_back({lit, weight});
        candidates.total += weight;
        return true;
      };
      const auto add_all = [&](const rete::Matches& matches) {
        return matches.each([](const Value*) {},
                            [&](const Value* match) { return add(match, matches.width); });
      };
      if (!source.join.run(add_all, std::span(context).first(aggregate_.group_size))) return false;
    }
  } catch (const rete::WorkLimitReached&) {
    return false;
  }
  return true;
}

// Where further candidates may appear, a test is listed again whenever the atoms have doubled.
bool OpenBounds::constrain(AtomId test) {
  if (!std::exchange(is_prepared_, true)) prepare();
  AtomTable& atoms = state_.atoms;
  const auto [listed, is_new] = listed_at_.try_emplace(test, 0);
  if (!is_new && (lists_all_ || atoms.size() < 2 * uint64_t{listed->second})) return false;
  listed->second = atoms.size();

  const auto& kind =
      *std::ranges::find(aggregate_.tests, atoms.predicate(test), &parse::Aggregate::Test::predicate);
  const Value bound = atoms.arguments(test)[kind.bound_column];
  const AtomId context = atoms.find(aggregate_.context, atoms.arguments(test).data());
  Candidates candidates;
  if (!bound.is_small() || context == kNoAtom || !list(test, kind, candidates)) return false;
  const int64_t asked = bound.small_number() + (kind.relation == parse::Relation::Greater ? 1 : 0);
  const int64_t needed =
      aggregates::adds(aggregate_.function) ? std::clamp<int64_t>(asked, 0, candidates.total + 1) : 1;

  // While the test is false in its context, the elements stay below what it needs.
  LinearSum below{.literals = candidates.distinct, .constant = -needed - candidates.total};
  below.literals.push_back({atoms.literal(context), candidates.total + 1});
  linear_.add_at_most_zero(~atoms.literal(test), std::move(below), id_);
  if (lists_all_) {
    LinearSum lacking{.constant = needed};
    lacking.add({.literals = std::move(candidates.distinct)}, -1);
    lacking.add({.literals = std::move(candidates.further)}, -1);
    linear_.add_at_most_zero(atoms.literal(test), std::move(lacking), id_);
  }
  return true;
}

}  // namespace arete::search
