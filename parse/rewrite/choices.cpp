#include "parse/rewrite/choices.h"

#include <algorithm>

namespace arete::parse {
namespace {

void read_choice_bounds(const Clause& clause, Choice& choice) {
  if (!clause.broken_bounds || clause.heads.size() != 1) return;
  const BodyAggregate& bounds = *clause.broken_bounds;
  const auto is_plain = [](const Guard& guard) {
    return guard.bound.is_constant() && guard.bound.value.is_small() && guard.relation != Relation::NotEqual;
  };
  if (bounds.function != Function::Count || bounds.elements.size() != 1 ||
      !std::ranges::equal(bounds.elements[0].tuple, clause.heads[0].atom.arguments, is_same) ||
      !std::ranges::all_of(bounds.guards, is_plain)) {
    return;
  }
  for (const auto& [relation, bound] : bounds.guards) {
    const int64_t number = bound.value.small_number();
    if (relation == Relation::Equal || is_lower_bound(relation))
      choice.least = std::max(choice.least, number + (relation == Relation::Greater ? 1 : 0));
    if (!is_lower_bound(relation))
      choice.most = std::min(choice.most, number - (relation == Relation::Less ? 1 : 0));
  }
}

}  // namespace

std::shared_ptr<const Shape> describe_choice(ProgramBuilder& builder, const Clause& clause,
                                             const HeadElement& head, const Body& body) {
  VariableSet variables;
  if (variables.add(head.atom.arguments).all().empty()) return nullptr;
  const Variables group = variables.add(head.condition).globals(clause);
  Choice choice{.groups = {.heads = {{head.atom.predicate, as_exprs(group)}},
                           .body = body,
                           .location = clause.location},
                .members = {.heads = {head.atom}, .body = head.condition, .location = clause.location}};
  if (!builder.tidy(choice.groups) || !builder.tidy(choice.members, group)) return nullptr;
  read_choice_bounds(clause, choice);
  return std::make_shared<Shape>(Shape{std::move(choice)});
}

}  // namespace arete::parse
