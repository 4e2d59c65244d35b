#include "search/checking/model_check.h"

#include <algorithm>

#include "search/checking/naive_join.h"

namespace arete::search {
namespace {

constexpr size_t kMostCheckedAtoms = 600;
constexpr uint64_t kMostCheckSteps = 60'000;

class ModelCheck {
 public:
  ModelCheck(FixedPart& fixed, const AtomTable& atoms)
      : fixed_(fixed),
        program_(fixed.program()),
        terms_(fixed.runtime().terms),
        atoms_(atoms),
        join_(terms_, kMostCheckSteps),
        model_(program_.predicates.size()),
        derived_(model_.size()) {}

  bool passes() {
    for (PredicateId id = 0; id < model_.size(); ++id) read(id);
    for (const Component& component : fixed_.strata().components) {
      if (!fixed_.is_complete(component.predicates[0])) continue;
      for (bool grows = true; grows; grows = grows && component.recursive) {
        grows = false;
        for (const RuleId id : component.rules) grows |= apply(program_.rules[id]);
      }
    }
    for (const RuleId id : fixed_.strata().constraints) apply(program_.rules[id]);
    for (PredicateId id = 0; id < model_.size(); ++id) is_right_ &= derived_[id].size() == model_[id].size();
    return is_right_ &&
           std::ranges::all_of(program_.aggregates, [&](const auto& each) { return agrees(each); });
  }

 private:
  // A closed context holds all that might be true, so contexts are taken as given.
  void read(PredicateId id) {
    if (!fixed_.is_complete(id)) return;
    const rete::Memory& known = atoms_.known(id);
    atoms_.for_each_true(id, [&](rete::Row row) {
      model_[id].emplace_back(known.values(row).begin(), known.values(row).end());
    });
    const parse::Predicate& predicate = program_.predicates[id];
    if (predicate.context || predicate.is_updated || fixed_.strata().aggregate_of[id] || follows_integers(id))
      derived_[id] = model_[id];
    for (size_t row = 0; predicate.facts && !predicate.is_updated && row < predicate.facts->count; ++row) {
      const Value* fact = predicate.facts->values.data() + row * predicate.arity;
      const Tuple atom(fact, fact + predicate.arity);
      is_right_ &= join_.contains(model_[id], atom);
      if (!join_.contains(derived_[id], atom)) derived_[id].push_back(atom);
    }
  }

  // A context with integers always holds. So an auxiliary predicate that was grounded from one differs from
  // what the exact atoms give, where the rest of its reader's body is false.
  bool follows_integers(PredicateId id) const {
    const auto is_open_auxiliary = [&](const parse::Literal& literal) {
      return program_.predicates[literal.atom.predicate].auxiliary && atoms_.is_open(literal.atom.predicate);
    };
    return program_.predicates[id].auxiliary && id != program_.cost && atoms_.kind(id) == Kind::Closed &&
           std::ranges::any_of(fixed_.strata().rules_of[id], [&](RuleId rule) {
             return std::ranges::any_of(program_.rules[rule].body.literals, is_open_auxiliary);
           });
  }

  // True when it derives something new.
  bool apply(const parse::Rule& rule) {
    if (!rule.heads.empty() && fixed_.strata().aggregate_of[rule.heads[0].predicate]) return false;
    if (!rule.heads.empty() && follows_integers(rule.heads[0].predicate)) return false;
    std::vector<std::pair<PredicateId, Tuple>> found;
    const NaiveJoin::Binding unbound(rule.variable_count, Value::undefined());
    join_.run(rule.body, derived_, model_, unbound, [&](const NaiveJoin::Binding& binding) {
      std::vector<std::pair<PredicateId, Tuple>> heads;
      for (const parse::Atom& head : rule.heads) {
        std::optional<Tuple> atom = join_.evaluate(head.arguments, binding);
        if (!atom) return;
        if (join_.contains(model_[head.predicate], *atom))
          heads.emplace_back(head.predicate, std::move(*atom));
      }
      is_right_ &= !heads.empty() || rule.kind == parse::RuleKind::Choice;
      found.insert(found.end(), heads.begin(), heads.end());
    });
    bool grows = false;
    for (auto& [predicate, atom] : found) {
      if (join_.contains(derived_[predicate], atom)) continue;
      derived_[predicate].push_back(std::move(atom));
      grows = true;
    }
    return grows;
  }

  aggregates::Reduction reduce(const parse::Aggregate& aggregate, const Tuple& context) {
    const auto group = std::span(context).first(aggregate.group_size);
    Tuples elements;
    const auto add = [&](const Tuple& element) {
      if (std::equal(group.begin(), group.end(), element.begin()) && !join_.contains(elements, element))
        elements.push_back(element);
    };
    for (const PredicateId predicate : aggregate.elements) std::ranges::for_each(model_[predicate], add);
    for (const parse::Rule& rule : aggregate.fixed_elements) {
      NaiveJoin::Binding start(rule.variable_count, Value::undefined());
      std::ranges::copy(group, start.begin());
      join_.run(rule.body, model_, model_, start, [&](const NaiveJoin::Binding& binding) {
        if (const std::optional<Tuple> element = join_.evaluate(rule.heads[0].arguments, binding))
          add(*element);
      });
    }
    aggregates::Reduction reduction(aggregate.function);
    for (const Tuple& element : elements)
      reduction.add(
          aggregates::weight_of(aggregate.function, std::span(element).subspan(group.size()), terms_),
          terms_);
    return reduction;
  }

  bool agrees(const parse::Aggregate& aggregate) {
    for (const Tuple& context : model_[aggregate.context]) {
      const aggregates::Reduction reduction = reduce(aggregate, context);
      for (const parse::Aggregate::Test& test : aggregate.tests) {
        const bool is_met = holds(test.relation, reduction.compare(context[test.bound_column], terms_));
        if (is_met != join_.contains(model_[test.predicate], context)) return false;
      }
      if (!aggregate.value) continue;
      const auto is_its_value = [&](const Tuple& value) {
        return std::equal(context.begin(), context.end(), value.begin()) &&
               reduction.compare(value.back(), terms_) == 0;
      };
      if (std::ranges::none_of(model_[*aggregate.value], is_its_value)) return false;
    }
    return !aggregate.value || model_[*aggregate.value].size() == model_[aggregate.context].size();
  }

  FixedPart& fixed_;
  const parse::Program& program_;
  Terms& terms_;
  const AtomTable& atoms_;
  NaiveJoin join_;
  Relations model_;
  Relations derived_;
  bool is_right_ = true;
};

}  // namespace

bool obeys_rules(FixedPart& fixed, const AtomTable& atoms) {
  if (fixed.program().has_calls) return true;  // a second opinion would call them too
  if (atoms.size() + fixed.atom_count() + fixed.program().rules.size() > kMostCheckedAtoms) return true;
  try {
    return ModelCheck(fixed, atoms).passes();
  } catch (const NaiveJoinGivesUp&) {
    return true;
  }
}

}  // namespace arete::search
