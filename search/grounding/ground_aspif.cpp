#include "search/grounding/ground_aspif.h"

#include <fmt/format.h>

#include <ostream>
#include <set>

namespace arete::search {
namespace {

// Atom a of the ground program is a+1, so the fact is 1.
class AspifWriter {
 public:
  AspifWriter(FixedPart& fixed, const Closure& closure)
      : fixed_(fixed),
        terms_(fixed.runtime().terms),
        closure_(closure),
        atoms_(closure.program.atom_count()) {}

  void annotate(std::span<const SwitchedAtom> externals) {
    is_annotated_ = true;
    externals_ = externals;
    for (const SwitchedAtom& external : externals) switches_.insert({external.is_true, external.is_free});
  }

  std::string write() {
    const parse::Program& program = fixed_.program();
    text_ = "asp 1 0 0\n1 0 1 1 0 0\n";
    closure_.program.for_each_rule([&](const GroundProgram::RuleView& rule) { write_rule(rule); });
    closure_.program.for_each_weight_rule(
        [&](const GroundProgram::WeightRuleView& rule) { write_weight_rule(rule); });
    for (const auto& [atom, is_true, is_free, value] : externals_) {
      if (atom != kFactAtom)
        line("5 {} {}", atom + 1,
             value == parse::ExternalValue::Free   ? 0
             : value == parse::ExternalValue::True ? 1
                                                   : 2);
    }
    if (program.has_projection) line("3 0");
    for (PredicateId id = 0; id < program.predicates.size(); ++id) {
      const rete::Memory& atoms = closure_.atoms_of(fixed_, id);
      for (rete::Row row = 0; row < atoms.size(); ++row)
        write_atom(id, atoms.values(row), atoms.tag(row) + 1);
    }
    return text_ + "0\n";
  }

 private:
  template <class... Values>
  void line(fmt::format_string<Values...> format, Values&&... values) {
    fixed_.runtime().interrupt.check();
    fmt::format_to(std::back_inserter(text_), format, std::forward<Values>(values)...);
    text_ += '\n';
  }

  static int64_t narrowed(int64_t number) {
    if (number > INT32_MAX || number < -INT32_MAX)
      throw Error(fmt::format("aspif has no room for the weight or bound {}; use --text", number));
    return number;
  }

  int64_t number_of(GroundLiteral literal) {
    const int64_t atom = literal.atom() + 1;
    if (literal.sign() != parse::Sign::NotNot) return literal.sign() == parse::Sign::Not ? -atom : atom;
    line("1 0 1 {} 0 1 {}", ++atoms_, -atom);
    return -atoms_;
  }

  void write_rule(const GroundProgram::RuleView& rule) {
    if ((rule.heads.size() == 1 && switches_.contains(rule.heads[0])) ||
        (rule.body.size() == 1 && switches_.contains(rule.body[0].atom())))
      return;
    std::string heads;
    std::string body;
    for (const GroundAtom head : rule.heads) heads += fmt::format(" {}", head + 1);
    for (const GroundLiteral literal : rule.body) body += fmt::format(" {}", number_of(literal));
    line("1 {:d} {}{} 0 {}{}", rule.kind == parse::RuleKind::Choice, rule.heads.size(), heads,
         rule.body.size(), body);
  }

  // A negative weight is a positive one on the opposite literal.
  void write_weight_rule(const GroundProgram::WeightRuleView& rule) {
    int64_t bound = rule.bound;
    std::string body;
    for (const auto [literal, weight] : rule.body) {
      const GroundLiteral opposite(
          literal.atom(), literal.sign() == parse::Sign::Not ? parse::Sign::NotNot : parse::Sign::Not);
      if (weight < 0) bound -= weight;
      body += fmt::format(" {} {}", number_of(weight < 0 ? opposite : literal), narrowed(std::abs(weight)));
    }
    line("1 0 1 {} 1 {} {}{}", rule.head + 1, narrowed(bound), rule.body.size(), body);
  }

  void write_atom(PredicateId id, std::span<const Value> arguments, int64_t atom) {
    const parse::Program& program = fixed_.program();
    const parse::Predicate& predicate = program.predicates[id];
    if (predicate.projected) line("3 1 {}", atom);
    if (id == program.cost && arguments[0].is_number() && arguments[1].is_number())
      line("2 {} 1 {} {}", narrowed(terms_.number_of(arguments[0])), atom,
           narrowed(terms_.number_of(arguments[1])));
    if (is_annotated_ && !predicate.auxiliary) {
      std::string name;
      terms_.print(predicate.name, arguments, name);
      line("10 {} {}", atom, name);
    }
    std::string shown;
    if (predicate.shown) terms_.print(predicate.name, arguments, shown);
    if (id == program.shown_terms) terms_.print(arguments[0], shown);
    if (!shown.empty()) line("4 {} {} 1 {}", shown.size(), shown, atom);
  }

  FixedPart& fixed_;
  const Terms& terms_;
  const Closure& closure_;
  bool is_annotated_ = false;
  std::span<const SwitchedAtom> externals_;
  std::set<GroundAtom> switches_;
  int64_t atoms_;
  std::string text_;
};

}  // namespace

void write_ground_aspif(FixedPart& fixed, const Closure& closure, std::ostream& out) {
  out << AspifWriter(fixed, closure).write();
}

void write_annotated_aspif(FixedPart& fixed, const Closure& closure, std::span<const SwitchedAtom> externals,
                           std::ostream& out) {
  AspifWriter writer(fixed, closure);
  writer.annotate(externals);
  out << writer.write();
}

}  // namespace arete::search
