#include "search/grounding/integer_instances.h"

#include <algorithm>

#include "search/grounding/integer_arithmetic.h"

namespace arete::search {
namespace {

class IntegerInstances {
 public:
  IntegerInstances(Grounder& grounder, parse::RuleKind kind, IntegerRule parts)
      : grounder_(grounder), arithmetic_(grounder), kind_(kind), parts_(std::move(parts)) {
    for (const parse::Atom& head : parts_.heads) heads_.push_back(head.predicate);
  }

  void operator()(const Value* slots, std::vector<GroundLiteral>& body) {
    grounder_.spend(1);
    registers_.assign(slots, slots + parts_.joined.heads[0].arguments.size());
    for (const parse::Expr& definition : parts_.definitions) registers_.push_back(evaluate(definition));
    if (std::ranges::any_of(registers_, &Value::is_undefined) || !reads_own_results()) return;
    if (!heads_.empty() && grounder_.fixed().program().predicates[heads_[0]].context) {
      body.clear();
    } else if (!add_literals(body)) {
      return;
    }
    std::vector<Value> arguments;
    for (const parse::Atom& head : parts_.heads) {
      if (!evaluate(head.arguments, arguments)) return;
    }
    for (Value& argument : arguments) argument = arithmetic_.shortened(argument);
    grounder_.add_instance(kind_, heads_, arguments.data(), body);
  }

 private:
  Value evaluate(const parse::Expr& term) {
    if (term.is_variable()) return registers_[term.id];
    const Value left = evaluate(term.operands[0]);
    const Value right = term.operands.size() == 2 ? evaluate(term.operands[1]) : left;
    if (left.is_undefined() || right.is_undefined()) return Value::undefined();
    return arithmetic_.apply(term.op, left, right);
  }

  // Appends. False when one is undefined.
  bool evaluate(const std::vector<parse::Expr>& terms, std::vector<Value>& values) {
    return std::ranges::all_of(
        terms, [&](const parse::Expr& term) { return !values.emplace_back(evaluate(term)).is_undefined(); });
  }

  // False for the result of another context, where the one that was asked about exists.
  bool reads_own_results() {
    return std::ranges::all_of(parts_.results, [&](const IntegerRule::Result& result) {
      std::vector<Value> asked;
      std::vector<Value> found;
      if (!evaluate(result.asked, asked) || !evaluate(result.found, found)) return false;
      for (Value& argument : asked) argument = arithmetic_.shortened(argument);
      return asked == found || grounder_.memory(result.context).find(asked.data()) == rete::kNoRow;
    });
  }

  // False when one cannot hold.
  bool add_literals(std::vector<GroundLiteral>& body) {
    const auto add = [&](GroundLiteral literal) {
      if (literal != kTrueLiteral) body.push_back(literal);
      return literal != kFalseLiteral;
    };
    for (const auto& [relation, left_term, right_term] : parts_.tests) {
      const Value left = evaluate(left_term);
      const Value right = evaluate(right_term);
      if (left.is_undefined() || right.is_undefined() || !add(arithmetic_.compare(relation, left, right)))
        return false;
    }
    for (const parse::Literal& literal : parts_.negations) {
      std::vector<Value> arguments;
      if (!evaluate(literal.atom.arguments, arguments)) return false;
      const GroundLiteral exists = some_row_equals(literal.atom.predicate, arguments);
      if (!add(literal.sign == parse::Sign::Not ? negation_of(exists) : exists)) return false;
    }
    return true;
  }

  GroundLiteral some_row_equals(PredicateId predicate, std::vector<Value>& arguments) {
    rete::Memory& rows = grounder_.memory(predicate);
    const IntegerColumns columns = grounder_.flow().columns(predicate);
    // A test has the same result for all rows with equal arguments, and has none where it cannot hold.
    const std::optional<uint32_t> aggregate = grounder_.fixed().strata().aggregate_of[predicate];
    if (aggregate && columns != 0 && !grounder_.fixed().program().aggregates[*aggregate].value) {
      for (Value& argument : arguments) argument = arithmetic_.shortened(argument);
      if (grounder_.memory(grounder_.fixed().program().aggregates[*aggregate].context)
              .find(arguments.data()) != rete::kNoRow) {
        const rete::Row row = rows.find(arguments.data());
        return row == rete::kNoRow ? kFalseLiteral : GroundLiteral(rows.tag(row));
      }
    }
    size_t plain = 0;
    while (plain < std::min<size_t>(arguments.size(), 64) && !is_placeholder(arguments[plain]) &&
           (columns >> plain & 1) == 0)
      ++plain;
    std::vector<GroundLiteral> ways;
    rows.for_each_with_prefix(
        std::span(arguments).first(plain), grounder_.runtime().terms, [&](rete::Row row) {
          grounder_.runtime().add_work(1);
          std::vector<GroundLiteral> equal{GroundLiteral(rows.tag(row))};
          for (size_t column = plain; column < arguments.size() && equal.back() != kFalseLiteral; ++column)
            equal.push_back(
                arithmetic_.compare(parse::Relation::Equal, arguments[column], rows.row(row)[column]));
          ways.push_back(grounder_.program().all_of(std::move(equal)));
        });
    return grounder_.program().any_of(std::move(ways));
  }

  Grounder& grounder_;
  IntegerArithmetic arithmetic_;
  parse::RuleKind kind_;
  IntegerRule parts_;
  std::vector<PredicateId> heads_;
  std::vector<Value> registers_;
};

}  // namespace

void add_integer_instances(Grounder& grounder, const parse::Rule& rule) {
  const std::optional<IntegerRule> parts = grounder.flow().take_apart(rule);
  if (!parts) throw Unsuited();
  grounder.match(parts->joined, IntegerInstances(grounder, rule.kind, *parts));
}

}  // namespace arete::search
