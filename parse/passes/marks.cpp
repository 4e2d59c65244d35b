// The passes that only say where the grounder may try something: each recognises one shape.
#include <algorithm>

#include "parse/passes/pass.h"
#include "parse/rewrite/pieces.h"

namespace arete::parse {
namespace {

template <class Fits, class Mark>
bool mark_rules(PassContext& context, const Fits& fits, const Mark& mark) {
  bool has_marked = false;
  for (Rule& rule : context.program.rules) {
    context.interrupt.check();
    if (!fits(rule)) continue;
    mark(own_shape(rule));
    has_marked = true;
  }
  return has_marked;
}

const Choice* choice_of(const Rule& rule) {
  return rule.shape && rule.shape->choice ? &*rule.shape->choice : nullptr;
}

// The one column of a member that its group does not determine.
std::optional<uint32_t> free_column(const Choice& choice) {
  const std::vector<Expr>& arguments = choice.members.heads[0].arguments;
  const auto group_size = static_cast<VariableId>(choice.groups.heads[0].arguments.size());
  std::optional<uint32_t> found;
  for (uint32_t column = 0; column < arguments.size(); ++column) {
    bool is_free = false;
    arguments[column].for_each_variable([&](VariableId id) { is_free = is_free || id >= group_size; });
    if (is_free && found) return std::nullopt;
    if (is_free) found = column;
  }
  return found;
}

}  // namespace

// Splitting needs a variable that the head can do without, and something left to join afterwards.
bool mark_long_bodies(PassContext& context) {
  constexpr size_t kFewestLoops = 3;
  constexpr size_t kMostVariables = 24;
  const auto fits = [&](const Rule& rule) {
    const auto positive =
        static_cast<size_t>(std::ranges::count(rule.body.literals, Sign::Positive, &Literal::sign));
    if (positive + rule.body.ranges.size() < kFewestLoops || rule.variable_count > kMostVariables ||
        must_stay_whole(context.program, rule))
      return false;
    VariableSet needed;
    for (const Atom& head : rule.heads) needed.add(head.arguments);
    return needed.all().size() < VariableSet().add(rule.body).all().size();
  };
  return mark_rules(context, fits, [](Shape& shape) { shape.may_split = true; });
}

// Without recursion through it, a value is a function of the atoms below.
bool mark_integer_sums(PassContext& context) {
  bool has_marked = false;
  for (Aggregate& aggregate : context.program.aggregates) {
    aggregate.as_integer = aggregate.value && !aggregate.fixed && !aggregate.cyclic;
    has_marked = has_marked || aggregate.as_integer;
  }
  return has_marked;
}

bool mark_guessed_numbers(PassContext& context) {
  const auto fits = [](const Rule& rule) {
    const Choice* choice = choice_of(rule);
    return choice != nullptr && choice->most == 1 && choice->least <= 1 && free_column(*choice).has_value();
  };
  return mark_rules(context, fits, [](Shape& shape) { shape.number_column = free_column(*shape.choice); });
}

bool mark_large_choices(PassContext& context) {
  return mark_rules(context, choice_of, [](Shape& shape) { shape.may_sample = true; });
}

// An atom that is not created is never F, so no directive may ask for that. Costs and modifiers need all
// atoms.
bool mark_directed_choices(PassContext& context) {
  const Program& program = context.program;
  if (program.directives.empty() || !program.modifiers.empty() || program.cost) return false;
  std::vector<bool> is_asked_false(program.predicates.size());
  for (const Directive& directive : program.directives) {
    directive.for_each_literal([&](const Literal& literal) {
      if ((literal.truths & kFalse) != 0) is_asked_false[literal.atom.predicate] = true;
    });
  }
  const auto fits = [&](const Rule& rule) {
    return rule.kind == RuleKind::Choice && !rule.heads[0].arguments.empty() &&
           !is_asked_false[rule.heads[0].predicate];
  };
  return mark_rules(context, fits, [](Shape& shape) { shape.may_wait = true; });
}

}  // namespace arete::parse
