#include "search/flow/integer_rule.h"

#include <algorithm>

#include "parse/program/binding.h"

namespace arete::search {
namespace {

using parse::Comparison;
using parse::Expr;
using parse::Literal;
using parse::Operator;
using parse::Relation;

class IntegerRuleBuilder {
 public:
  IntegerRuleBuilder(const parse::Rule& rule, const parse::Program& program, const parse::Strata& strata,
                     std::span<const IntegerColumns> columns)
      : rule_(rule), program_(program), strata_(strata), columns_(columns), joined_(built_.joined) {
    joined_ = {.heads = {{}}, .variable_count = rule.variable_count, .location = rule.location};
  }

  std::optional<IntegerRule> build() {
    read_positive_literals();
    joined_.body.ranges = rule_.body.ranges;
    joined_.body.comparisons = rule_.body.comparisons;
    plain_.resize(joined_.variable_count);
    bind_all(joined_.body, plain_);
    std::fill(plain_.begin() + rule_.variable_count, plain_.end(), false);
    if (!has_plain_loops()) return std::nullopt;
    std::erase_if(joined_.body.comparisons, [&](const Comparison& comparison) {
      if (is_plain(comparison.left) && is_plain(comparison.right)) return false;
      equations_.push_back({comparison});
      return true;
    });
    registers_.resize(joined_.variable_count);
    sources_.resize(joined_.variable_count);
    for (parse::VariableId id = rule_.variable_count; id < joined_.variable_count; ++id) {
      registers_[id] = slot(Expr::variable(id));
      sources_[id] = 1;
    }
    while (define_one()) continue;
    add_tests();
    add_negations();
    add_heads();
    for (IntegerRule::Result& result : built_.results) {
      for (Expr& term : result.asked) term = translate(term);
      for (Expr& term : result.found) term = translate(term);
    }
    if (!is_supported_) return std::nullopt;
    number_definitions();
    return std::move(built_);
  }

 private:
  // Until the number of slots is known, the registers of definitions start here.
  static constexpr parse::VariableId kFirstDefinition = 1U << 30;

  struct Equation {
    Comparison comparison;
    std::optional<parse::PredicateId> source;  // whose column it is about
    bool is_used = false;
  };

  bool is_plain(const Expr& term) const { return is_bound(term, plain_); }

  // Contexts define first, and the results of aggregates last.
  void read_positive_literals() {
    std::vector<Literal> literals = rule_.body.literals;
    std::ranges::stable_sort(literals, {}, [&](const Literal& literal) {
      const parse::PredicateId id = literal.atom.predicate;
      return program_.predicates[id].context ? 0 : strata_.aggregate_of[id] ? 2 : 1;
    });
    for (Literal& literal : literals) {
      if (literal.sign != parse::Sign::Positive) continue;
      const parse::PredicateId id = literal.atom.predicate;
      const std::vector<Expr> written = literal.atom.arguments;
      for (size_t column = 0; column < written.size(); ++column) {
        if (column >= 64 || (columns_[id] >> column & 1) == 0) continue;
        literal.atom.arguments[column] = Expr::variable(joined_.variable_count++);
        equations_.push_back({{Relation::Equal, literal.atom.arguments[column], written[column]}, id});
      }
      if (const auto aggregate = strata_.aggregate_of[id]) {
        const parse::PredicateId context = program_.aggregates[*aggregate].context;
        const auto first = [&](const std::vector<Expr>& terms) {
          return std::vector(terms.begin(), terms.begin() + program_.predicates[context].arity);
        };
        if (columns_[context] != 0)
          built_.results.push_back({context, first(written), first(literal.atom.arguments)});
      }
      joined_.body.literals.push_back(std::move(literal));
    }
  }

  bool has_plain_loops() const {
    const auto is_joined = [&](const Expr& term) {
      return is_plain(term) || (term.is_variable() && term.id >= rule_.variable_count);
    };
    return std::ranges::all_of(joined_.body.literals,
                               [&](const Literal& literal) {
                                 return std::ranges::all_of(literal.atom.arguments, is_joined);
                               }) &&
           std::ranges::all_of(joined_.body.ranges, [&](const parse::Range& range) {
             return is_plain(range.low) && is_plain(range.high);
           });
  }

  Expr slot(const Expr& term) {
    std::vector<Expr>& slots = joined_.heads[0].arguments;
    const auto known = std::ranges::find_if(slots, [&](const Expr& other) { return is_same(other, term); });
    const auto number = static_cast<parse::VariableId>(known - slots.begin());
    if (known == slots.end()) slots.push_back(term);
    return Expr::variable(number);
  }

  bool is_known(const Expr& term) const {
    bool known = true;
    term.for_each_variable([&](parse::VariableId id) { known = known && (plain_[id] || registers_[id]); });
    return known;
  }

  // How many integers from the body a term is made of.
  uint32_t sources_of(const Expr& term) const {
    uint32_t count = 0;
    term.for_each_variable([&](parse::VariableId id) { count += sources_[id]; });
    return std::min(count, 2U);
  }

  bool define_one() {
    for (Equation& equation : equations_) {
      const auto& [relation, left, right] = equation.comparison;
      if (equation.is_used || relation != Relation::Equal || is_known(left) == is_known(right)) continue;
      const Expr& open = is_known(left) ? right : left;
      const Expr& known = is_known(left) ? left : right;
      if (!open.is_variable()) continue;
      built_.definitions.push_back(translate(known));
      registers_[open.id] = Expr::variable(kFirstDefinition + built_.definitions.size() - 1);
      sources_[open.id] = sources_of(known);
      if (equation.source && program_.predicates[*equation.source].context) from_context_.push_back(open.id);
      equation.is_used = true;
      return true;
    }
    return false;
  }

  Expr translate(const Expr& term) {
    if (is_plain(term)) return slot(term);
    if (term.is_variable() && registers_[term.id]) return *registers_[term.id];
    is_supported_ = is_supported_ && term.kind == Expr::Kind::Operation && is_linear(term);
    Expr translated = term;
    for (Expr& operand : translated.operands) operand = translate(operand);
    return translated;
  }

  bool is_linear(const Expr& operation) const {
    const Operator op = operation.op;
    if (op == Operator::Multiply) return is_plain(operation.operands[0]) || is_plain(operation.operands[1]);
    if (op == Operator::Divide || op == Operator::Remainder) return is_plain(operation.operands[1]);
    return op == Operator::Add || op == Operator::Subtract || op == Operator::Minus ||
           op == Operator::Absolute;
  }

  void add_tests() {
    for (const auto& [comparison, source, is_used] : equations_) {
      if (is_used) continue;
      const auto& [relation, left, right] = comparison;
      built_.tests.push_back({relation, translate(left), translate(right)});
      // Otherwise an element would hold for the actual value only, not for each that its context lists.
      is_supported_ &=
          !source || !program_.predicates[*source].context || right.is_constant() || !is_plain(right);
      const bool is_own_join = source && program_.predicates[*source].auxiliary;
      if (relation == Relation::Equal) {
        built_.equates |= !is_own_join && !left.is_constant() && !right.is_constant();
      } else if (relation != Relation::NotEqual) {
        built_.orders |= sources_of(left) + sources_of(right) >= 2;
      }
    }
  }

  void add_negations() {
    for (Literal literal : rule_.body.literals) {
      if (literal.sign == parse::Sign::Positive) continue;
      const parse::PredicateId id = literal.atom.predicate;
      std::vector<Expr>& arguments = literal.atom.arguments;
      if (columns_[id] == 0 &&
          std::ranges::all_of(arguments, [&](const Expr& term) { return is_plain(term); })) {
        joined_.body.literals.push_back(std::move(literal));
        continue;
      }
      // Its atoms must all be listed by then.
      is_supported_ &=
          rule_.heads.empty() || strata_.component_of[id] != strata_.component_of[rule_.heads[0].predicate];
      built_.equates |=
          !program_.predicates[id].auxiliary && !std::ranges::all_of(arguments, &Expr::is_constant);
      for (Expr& argument : arguments) argument = translate(argument);
      built_.negations.push_back(std::move(literal));
    }
  }

  void add_heads() {
    for (parse::Atom head : rule_.heads) {
      for (size_t column = 0; column < head.arguments.size(); ++column) {
        Expr& argument = head.arguments[column];
        if (!is_plain(argument)) {
          is_supported_ &= column < 64 && rule_.kind == parse::RuleKind::Normal;
          const IntegerColumns bit = IntegerColumns{1} << column % 64;
          built_.head_columns |= bit;
          if (argument.is_variable() && std::ranges::count(from_context_, argument.id) > 0)
            built_.copied_from_context |= bit;
        }
        argument = translate(argument);
      }
      built_.heads.push_back(std::move(head));
    }
  }

  void renumber(Expr& term) const {
    const auto slots = static_cast<parse::VariableId>(joined_.heads[0].arguments.size());
    if (term.is_variable() && term.id >= kFirstDefinition) term.id = term.id - kFirstDefinition + slots;
    for (Expr& operand : term.operands) renumber(operand);
  }

  void number_definitions() {
    const auto renumber_all = [&](std::vector<Expr>& terms) {
      for (Expr& term : terms) renumber(term);
    };
    renumber_all(built_.definitions);
    for (Comparison& test : built_.tests) {
      renumber(test.left);
      renumber(test.right);
    }
    for (Literal& literal : built_.negations) renumber_all(literal.atom.arguments);
    for (parse::Atom& head : built_.heads) renumber_all(head.arguments);
    for (IntegerRule::Result& result : built_.results) {
      renumber_all(result.asked);
      renumber_all(result.found);
    }
  }

  const parse::Rule& rule_;
  const parse::Program& program_;
  const parse::Strata& strata_;
  std::span<const IntegerColumns> columns_;
  IntegerRule built_;
  parse::Rule& joined_;
  parse::Bound plain_;  // the variables that the join binds to ordinary terms
  std::vector<Equation> equations_;
  std::vector<std::optional<Expr>> registers_;  // by variable, for the others
  std::vector<uint32_t> sources_;
  std::vector<parse::VariableId> from_context_;
  bool is_supported_ = true;
};

}  // namespace

std::optional<IntegerRule> take_integers_apart(const parse::Rule& rule, const parse::Program& program,
                                               const parse::Strata& strata,
                                               std::span<const IntegerColumns> columns) {
  return IntegerRuleBuilder(rule, program, strata, columns).build();
}

}  // namespace arete::search
