#include "parse/passes/demanded_copies.h"

#include <algorithm>
#include <bit>

#include "parse/program/binding.h"
#include "parse/rewrite/pieces.h"

namespace arete::parse {
namespace {

constexpr size_t kMostCopiesOfComponent = 32;

bool is_plain(const Expr& term) {
  return term.is_variable() || term.is_constant();
}

bool is_safe_rule(const Rule& rule) {
  Bound bound(rule.variable_count);
  bind_all(rule.body, bound);
  return std::ranges::all_of(VariableSet().add(rule).all(), [&](VariableId id) { return bound[id]; });
}

// Whether the call has the head's variables in these columns, and nothing else looks at them.
bool passes_through(const Rule& rule, const Atom& call, Columns columns) {
  std::vector<uint32_t> uses(rule.variable_count);
  visit_variables(rule, [&](VariableId id, Location) { ++uses[id]; });
  return std::ranges::equal(select_columns(rule.heads[0].arguments, columns),
                            select_columns(call.arguments, columns),
                            [&](const Expr& own, const Expr& called) {
                              return own.is_variable() && is_same(own, called) && uses[own.id] == 2;
                            });
}

// p(X,Z) :- p(X,Y), p(Y,Z).
bool is_transitivity(const Rule& rule) {
  const std::vector<Literal>& literals = rule.body.literals;
  if (size_of(rule.body) != 2 || literals.size() != 2 || rule.heads[0].arguments.size() != 2) return false;
  const auto chains = [&](const Atom& first, const Atom& second) {
    return first.predicate == second.predicate && passes_through(rule, first, 1) &&
           passes_through(rule, second, 2) && first.arguments[1].is_variable() &&
           is_same(first.arguments[1], second.arguments[0]);
  };
  return chains(literals[0].atom, literals[1].atom) || chains(literals[1].atom, literals[0].atom);
}

// Whether the terms come from the rows of the body, so that there are only finitely many.
bool are_stored(const std::vector<Expr>& terms, const Body& body) {
  return std::ranges::all_of(terms, [&](const Expr& term) {
    return term.is_constant() || std::ranges::any_of(body.literals, [&](const Literal& literal) {
             return literal.sign == Sign::Positive && term.is_variable() &&
                    std::ranges::any_of(literal.atom.arguments,
                                        [&](const Expr& each) { return is_same(each, term); });
           });
  });
}

std::vector<Expr> with_columns(std::vector<Expr> arguments, Columns columns,
                               const std::vector<Expr>& values) {
  auto next = values.begin();
  for (size_t column = 0; column < arguments.size(); ++column) {
    if ((columns >> column & 1) != 0) arguments[column] = *next++;
  }
  return arguments;
}

std::vector<Expr> add_variables(Rule& rule, int count) {
  std::vector<Expr> added;
  while (count-- > 0) added.push_back(Expr::variable(rule.variable_count++));
  return added;
}

}  // namespace

std::vector<Expr> select_columns(const std::vector<Expr>& arguments, Columns columns) {
  std::vector<Expr> selected;
  for (size_t column = 0; column < arguments.size(); ++column) {
    if ((columns >> column & 1) != 0) selected.push_back(arguments[column]);
  }
  return selected;
}

DemandedCopies::DemandedCopies(PassContext& context, const Strata& strata, ComponentId component)
    : context_(context), strata_(strata), component_(component) {}

bool DemandedCopies::is_own(const Literal& literal) const {
  const PredicateId predicate = literal.atom.predicate;
  return predicate < strata_.component_of.size() && strata_.component_of[predicate] == component_;
}

DemandedCopies::Copy DemandedCopies::copy_of(PredicateId predicate, Columns given) {
  const auto [entry, is_new] = copies_.try_emplace({predicate, given});
  if (is_new) {
    const uint32_t arity = context_.program.predicates[predicate].arity;
    entry->second.answers = context_.add_predicate("demand", arity);
    entry->second.questions = context_.add_predicate("demand", std::popcount(given));
    waiting_.emplace_back(predicate, given);
  }
  return entry->second;
}

// With a rule that reads its facts.
std::vector<Rule> DemandedCopies::rules_of(PredicateId predicate) {
  Program& program = context_.program;
  std::vector<Rule> rules;
  for (const RuleId id : strata_.rules_of[predicate]) rules.push_back(program.rules[id]);
  if (!program.predicates[predicate].facts) return rules;
  const uint32_t arity = program.predicates[predicate].arity;
  const Atom fact{context_.add_predicate("demand", arity), first_variables(arity)};
  program.predicates[predicate].takes_facts = false;
  program.predicates[fact.predicate].facts = program.predicates[predicate].facts;
  const Location location = rules.front().location;
  rules.push_back({.heads = {{predicate, fact.arguments}},
                   .body = holding(fact),
                   .variable_count = arity,
                   .location = location});
  return rules;
}

std::optional<std::vector<Rule>> DemandedCopies::finish() {
  while (!waiting_.empty()) {
    const auto [predicate, given] = waiting_.back();
    waiting_.pop_back();
    if (copies_.size() > kMostCopiesOfComponent) return std::nullopt;
    const Copy copy = copy_of(predicate, given);
    const std::vector<Rule> rules = rules_of(predicate);
    if (strata_.components[component_].predicates.size() == 1 && factor(rules, given, copy)) continue;
    for (const Rule& rule : rules) {
      if (!pass_questions_on(rule, given, copy)) return std::nullopt;
    }
  }
  return std::move(rules_);
}

// Each recursive literal asks about the columns that the question binds through the literals before it. Only
// stored terms are passed on, never computed ones, so the questions end.
bool DemandedCopies::pass_questions_on(Rule rule, Columns given, Copy copy) {
  const Atom question{copy.questions, select_columns(rule.heads[0].arguments, given)};
  Rule asking{.body = holding(question), .variable_count = rule.variable_count, .location = rule.location};
  Bound bound(rule.variable_count);
  for (Expr& argument : asking.body.literals[0].atom.arguments) {
    if (argument.is_variable()) bound[argument.id] = true;
    if (!is_plain(argument)) argument = Expr::variable(asking.variable_count++);
  }
  const auto given_columns = [&](const Atom& atom) {
    Columns columns = 0;
    for (size_t column = 0; column < std::min<size_t>(atom.arguments.size(), 64); ++column) {
      if (is_plain(atom.arguments[column]) && is_bound(atom.arguments[column], bound))
        columns |= Columns{1} << column;
    }
    return columns;
  };
  std::vector<Literal*> left;
  for (Literal& literal : rule.body.literals) {
    if (literal.sign == Sign::Positive) left.push_back(&literal);
  }
  while (std::ranges::any_of(left, [&](const Literal* literal) { return is_own(*literal); })) {
    const auto urgency = [&](const Literal* literal) {
      return given_columns(literal->atom) == 0 ? 0 : is_own(*literal) ? 1 : 2;
    };
    const auto next = std::ranges::max_element(left, {}, urgency);
    Literal& literal = **next;
    left.erase(next);
    const Columns asked = given_columns(literal.atom);
    if (asked == 0) return false;
    if (is_own(literal)) {
      const Copy called = copy_of(literal.atom.predicate, asked);
      asking.heads = {{called.questions, select_columns(literal.atom.arguments, asked)}};
      rules_.push_back(asking);
      literal.atom.predicate = called.answers;
    }
    if (is_partial(holding(literal.atom))) continue;
    asking.body.literals.push_back(literal);
    visit_variables(literal.atom.arguments, [&](VariableId id, Location) { bound[id] = true; });
  }
  rule.heads[0].predicate = copy.answers;
  rule.body.literals.push_back({question});
  rules_.push_back(std::move(rule));
  return true;
}

// Where recursion changes the given columns and keeps the others, passing questions on would still answer
// each that arises. It is enough to know which questions a first one leads to: leads(first, later).
bool DemandedCopies::factor(const std::vector<Rule>& rules, Columns given, Copy copy) {
  const auto calls_in = [&](const Rule& rule) {
    return std::ranges::count_if(rule.body.literals, [&](const Literal& literal) { return is_own(literal); });
  };
  const auto recursive_rules = std::ranges::count_if(rules, calls_in);
  const int width = std::popcount(given);
  const PredicateId leads = context_.add_predicate("demand", 2 * static_cast<size_t>(width));
  std::vector<Rule> factored;
  bool gains = false;
  for (Rule rule : rules) {
    const Atom head = rule.heads[0];
    const std::vector<Expr> asked = select_columns(head.arguments, given);
    const auto calls = calls_in(rule);
    const auto call =
        std::ranges::find_if(rule.body.literals, [&](const Literal& literal) { return is_own(literal); });
    if (calls == 2 && recursive_rules == 1 && width == 1 && is_transitivity(rule)) {
      const std::vector<Expr> pair = first_variables(2);
      rule.heads = {{leads, given == 1 ? pair : std::vector{pair[1], pair[0]}}};
      rule.body = holding({copy.answers, pair});
    } else if (calls == 1 && passes_through(rule, call->atom, given)) {
      rule.heads[0].predicate = call->atom.predicate = copy.answers;
      factored.push_back(std::move(rule));
      continue;
    } else if (calls == 1 && passes_through(rule, call->atom, ~given)) {
      const std::vector<Expr> later = select_columns(call->atom.arguments, given);
      rule.body.literals.erase(call);
      if (!are_stored(later, rule.body)) return false;
      const std::vector<Expr> first = add_variables(rule, width);
      rule.heads = {{leads, concatenate(first, later)}};
      rule.body.literals.push_back({{leads, concatenate(first, asked)}});
    } else if (calls == 0) {
      const std::vector<Expr> first = add_variables(rule, width);
      rule.heads = {{copy.answers, with_columns(head.arguments, given, first)}};
      rule.body.literals.push_back({{leads, concatenate(first, asked)}});
    } else {
      return false;
    }
    if (!is_safe_rule(rule)) return false;
    gains = gains || calls > 0;
    factored.push_back(std::move(rule));
  }
  if (!gains) return false;
  const std::vector<Expr> first = first_variables(width);
  rules_.push_back({.heads = {{leads, concatenate(first, first)}},
                    .body = holding({copy.questions, first}),
                    .variable_count = static_cast<uint32_t>(width),
                    .location = rules[0].location});
  std::ranges::move(factored, std::back_inserter(rules_));
  return true;
}

}  // namespace arete::parse
