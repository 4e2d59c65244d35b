#include "parse/passes/print.h"

#include <fmt/format.h>

#include "parse/program/shape.h"
#include "parse/rewrite/pieces.h"

namespace arete::parse {
namespace {

using Texts = std::vector<std::string>;

constexpr const char* kOperators[] = {"-", "|", "~", "+", "-", "*", "/", "\\", "**", "&", "?", "^"};
constexpr const char* kRelations[] = {"<", "<=", "=", "!=", ">=", ">"};
constexpr const char* kFunctions[] = {"#count", "#sum", "#sum+", "#min", "#max"};
constexpr const char* kSigns[] = {"", "not ", "not not "};

template <class Enum, size_t kSize>
const char* spell(const char* const (&words)[kSize], Enum value) {
  return words[static_cast<size_t>(value)];
}

std::string join(const Texts& texts, const char* separator) {
  return fmt::format("{}", fmt::join(texts, separator));
}

// Nothing when there are no texts.
std::string after(const char* prefix, const Texts& texts) {
  return texts.empty() ? "" : prefix + join(texts, ", ");
}

class Printer {
 public:
  Printer(const Program& program, const Terms& terms) : program_(program), terms_(terms) {}

  std::string print() {
    if (!program_.passes.empty()) out_ += fmt::format("% passes: {}\n", fmt::join(program_.passes, " "));
    for (const Predicate& predicate : program_.predicates) print_facts(predicate);
    std::vector<bool> is_value(program_.predicates.size());
    for (const Aggregate& aggregate : program_.aggregates) {
      if (aggregate.value) is_value[*aggregate.value] = true;
    }
    for (const Rule& rule : program_.rules) {
      if (rule.heads.empty() || !is_value[rule.heads[0].predicate]) print_rule(rule);
    }
    for (const Aggregate& aggregate : program_.aggregates) print_aggregate(aggregate);
    for (const Directive& directive : program_.directives) print_directive(directive);
    for (const Modifier& modifier : program_.modifiers) print_modifier(modifier);
    if (program_.cost) out_ += fmt::format(":~ {}. [V1@V0,V2]\n", text(general(*program_.cost)));
    print_output();
    return std::move(out_);
  }

 private:
  Atom general(PredicateId predicate) const {
    return {predicate, first_variables(program_.predicates[predicate].arity)};
  }

  std::string text(Name name, const std::vector<Expr>& arguments) const {
    const std::string_view identifier = terms_.identifier(name);
    std::string start = fmt::format("{}{}", is_negative(name) ? "-" : "", identifier);
    if (arguments.empty() && !identifier.empty()) return start;
    return start + '(' + join(texts(arguments), ",") +
           (identifier.empty() && arguments.size() == 1 ? ",)" : ")");
  }

  std::string text(const Atom& atom) const {
    return text(program_.predicates[atom.predicate].name, atom.arguments);
  }

  std::string text(const Expr& expr) const {
    if (expr.is_variable()) return fmt::format("V{}", expr.id);
    if (expr.kind == Expr::Kind::Function) return text(expr.id, expr.operands);
    if (expr.is_constant()) {
      std::string constant;
      terms_.print(expr.value, constant);
      return constant;
    }
    const std::string first = text(expr.operands[0]);
    if (expr.op == Operator::Absolute) return '|' + first + '|';
    if (expr.operands.size() == 1) return spell(kOperators, expr.op) + first;
    return '(' + first + spell(kOperators, expr.op) + text(expr.operands[1]) + ')';
  }

  Texts texts(const std::vector<Expr>& exprs, size_t first = 0) const {
    Texts result;
    for (size_t i = first; i < exprs.size(); ++i) result.push_back(text(exprs[i]));
    return result;
  }

  Texts texts(const Body& body) const {
    Texts result;
    for (const Literal& literal : body.literals) {
      std::string truths;
      if (literal.truths != Literal().truths) {
        truths = fmt::format("{}{}{} ", (literal.truths & kFounded) != 0 ? "T" : "",
                             (literal.truths & kMustBeTrue) != 0 ? "M" : "",
                             (literal.truths & kFalse) != 0 ? "F" : "");
      }
      result.push_back(spell(kSigns, literal.sign) + truths + text(literal.atom));
    }
    for (const Range& range : body.ranges)
      result.push_back(range.is_call()
                           ? fmt::format("V{} = @{}", range.variable, text(range.low))
                           : fmt::format("V{} = {}..{}", range.variable, text(range.low), text(range.high)));
    for (const Comparison& c : body.comparisons) {
      result.push_back(fmt::format("{} {} {}", text(c.left), spell(kRelations, c.relation), text(c.right)));
    }
    return result;
  }

  std::string element(const std::vector<Expr>& columns, size_t first, const Body& condition) const {
    return join(texts(columns, first), ",") + after(" : ", texts(condition));
  }

  void print_facts(const Predicate& predicate) {
    for (size_t row = 0; predicate.facts && row < predicate.facts->count; ++row) {
      terms_.print(predicate.name,
                   std::span(predicate.facts->values).subspan(row * predicate.arity, predicate.arity), out_);
      out_ += ".\n";
    }
  }

  void print_marks(const Rule& rule, const Predicate* head) {
    if (head != nullptr && head->deferred) out_ += "% demand: computed only when a caller asks\n";
    if (!rule.shape) return;
    for (const Pairing& pairing : rule.shape->pairings) {
      const std::vector<Expr>& columns = pairing.left.heads[0].arguments;
      const std::vector<Expr> key(columns.begin(), columns.begin() + pairing.key_size);
      out_ += fmt::format("% pairwise: may run as one group for each {}\n", text(kTupleName, key));
    }
    if (rule.shape->may_split) out_ += "% long-bodies: may be split\n";
    if (rule.shape->number_column)
      out_ +=
          fmt::format("% guessed-numbers: argument {} may be an integer\n", *rule.shape->number_column + 1);
    if (rule.shape->may_sample) out_ += "% sampled-choices: may start from a sample\n";
  }

  void print_rule(const Rule& rule) {
    Texts heads;
    for (const Atom& head : rule.heads) heads.push_back(text(head));
    const Texts body = texts(rule.body);
    const Predicate* first = heads.empty() ? nullptr : &program_.predicates[rule.heads[0].predicate];
    print_marks(rule, first);
    if (first == nullptr) {
      out_ += ":- " + join(body, ", ") + ".\n";
    } else if (first->context && first->needs_closing) {  // every possible atom is true
      out_ += "#external " + heads[0] + after(" : ", body) + ". [true]\n";
    } else {
      out_ += (rule.kind == RuleKind::Choice ? "{ " + heads[0] + " }" : join(heads, " | ")) +
              after(" :- ", body) + ".\n";
    }
  }

  void print_aggregate(const Aggregate& aggregate) {
    const Atom context = general(aggregate.context);
    Texts elements;
    for (const Rule& rule : aggregate.fixed_elements)
      elements.push_back(element(rule.heads[0].arguments, aggregate.group_size, rule.body));
    for (const PredicateId predicate : aggregate.fixed ? std::vector<PredicateId>() : aggregate.elements) {
      Atom atom = general(predicate);
      for (size_t i = aggregate.group_size; i < atom.arguments.size(); ++i) {
        atom.arguments[i].id += static_cast<VariableId>(context.arguments.size()) - aggregate.group_size;
      }
      elements.push_back(element(atom.arguments, aggregate.group_size, holding(atom)));
    }
    const std::string body = fmt::format("{}, {} {{ {} }}", text(context),
                                         spell(kFunctions, aggregate.function), join(elements, "; "));
    for (const Aggregate::Test& test : aggregate.tests) {
      out_ += fmt::format("{} :- {} {} V{}.\n", text(general(test.predicate)), body,
                          spell(kRelations, test.relation), test.bound_column);
    }
    if (!aggregate.value) return;
    if (aggregate.as_integer) out_ += "% integer-sums: may be an integer\n";
    Texts columns = texts(context.arguments);
    columns.emplace_back("S");
    out_ += fmt::format("{}({}) :- {} = S.\n", terms_.identifier(program_.predicates[*aggregate.value].name),
                        join(columns, ","), body);
  }

  void print_directive(const Directive& directive) {
    Texts body = texts(directive.body);
    for (const DynamicAggregate& aggregate : directive.aggregates) {
      Texts elements;
      for (const DynamicAggregate::Element& one : aggregate.elements)
        elements.push_back(element(one.tuple, 0, one.condition));
      body.push_back(fmt::format("V{} = {} {{ {} }}", aggregate.result, spell(kFunctions, aggregate.function),
                                 join(elements, "; ")));
    }
    out_ += fmt::format("#heuristic {} {}{}. [{}@{}]\n", directive.truth ? 'T' : 'F', text(directive.head),
                        after(" : ", body), text(directive.weight), text(directive.level));
  }

  void print_modifier(const Modifier& modifier) {
    Body body = modifier.body;
    for (Literal& literal : body.literals) {
      if (literal.truths == kFalse) literal = {literal.atom, Sign::Not};
    }
    out_ += fmt::format("#heuristic {}{}. [{}@{},{}]\n", text(modifier.atom), after(" : ", texts(body)),
                        text(modifier.value), text(modifier.priority), text(modifier.kind));
  }

  void print_output() {
    out_ += "#show.\n";
    for (const Predicate& predicate : program_.predicates) {
      if (predicate.shown) out_ += fmt::format("#show {}/{}.\n", text(predicate.name, {}), predicate.arity);
      if (predicate.projected)
        out_ += fmt::format("#project {}/{}.\n", text(predicate.name, {}), predicate.arity);
    }
    if (program_.shown_terms) out_ += fmt::format("#show V0 : {}.\n", text(general(*program_.shown_terms)));
  }

  const Program& program_;
  const Terms& terms_;
  std::string out_;
};

}  // namespace

std::string print(const Program& program, const Terms& terms) {
  return Printer(program, terms).print();
}

}  // namespace arete::parse
