#include "search/grounding/ground_text.h"

#include <ostream>
#include <string>

namespace arete::search {
namespace {

class Writer {
 public:
  Writer(FixedPart& fixed, const Closure& closure, std::ostream& out)
      : fixed_(fixed),
        program_(fixed.program()),
        terms_(fixed.runtime().terms),
        closure_(closure),
        out_(out),
        unnamed_(parse::unused_prefix(program_, terms_, "_atom")),
        places_(closure.program.atom_count()) {}

  void write() {
    for (PredicateId id = 0; id < program_.predicates.size(); ++id) name_atoms(id);
    closure_.program.for_each_rule([&](const GroundProgram::RuleView& rule) { write_rule(rule); });
    closure_.program.for_each_weight_rule(
        [&](const GroundProgram::WeightRuleView& rule) { write_weight_rule(rule); });
    if (program_.cost) write_costs(*program_.cost);
    write_output();
    out_ << text_;
  }

 private:
  struct Place {
    PredicateId predicate = 0;
    rete::Row row = rete::kNoRow;
  };

  void name_atoms(PredicateId id) {
    const parse::Predicate& predicate = program_.predicates[id];
    const rete::Memory& atoms = closure_.atoms_of(fixed_, id);
    for (rete::Row row = 0; row < atoms.size(); ++row) {
      if (atoms.tag(row) != kFactAtom) {
        places_[atoms.tag(row)] = {id, row};
      } else if (!predicate.auxiliary || predicate.projected) {
        terms_.print(predicate.name, atoms.values(row), text_);
        end(".");
      }
    }
  }

  void write_rule(const GroundProgram::RuleView& rule) {
    if (rule.kind == parse::RuleKind::Choice) text_ += '{';
    for (size_t i = 0; i < rule.heads.size(); ++i) {
      if (i > 0) text_ += ';';
      write_atom(rule.heads[i]);
    }
    if (rule.kind == parse::RuleKind::Choice) text_ += '}';
    if (!rule.body.empty() || rule.heads.empty()) text_ += ":-";
    for (size_t i = 0; i < rule.body.size(); ++i) {
      if (i > 0) text_ += ',';
      write_literal(rule.body[i]);
    }
    end(".");
  }

  void write_weight_rule(const GroundProgram::WeightRuleView& rule) {
    write_atom(rule.head);
    text_ += ":-" + std::to_string(rule.bound) + "<=#sum{";
    for (size_t i = 0; i < rule.body.size(); ++i) {
      text_ += (i > 0 ? ";" : "") + std::to_string(rule.body[i].weight) + ',' + std::to_string(i) + ':';
      write_literal(rule.body[i].literal);
    }
    end("}.");
  }

  void write_costs(PredicateId id) {
    const rete::Memory& costs = closure_.atoms_of(fixed_, id);
    for (rete::Row row = 0; row < costs.size(); ++row) {
      const Value* cost = costs.row(row);
      if (!cost[0].is_number() || !cost[1].is_number()) continue;
      text_ += ":~";
      write_atom(costs.tag(row));
      text_ += ".[";
      terms_.print(cost[1], text_);
      text_ += '@';
      terms_.print(cost[0], text_);
      end(',' + std::to_string(row) + ']');
    }
  }

  void write_output() {
    end("#show.");
    for (const parse::Predicate& predicate : program_.predicates) {
      const std::string signature = signature_text(predicate, terms_);
      if (predicate.shown) end("#show " + signature + '.');
      if (predicate.projected) end("#project " + signature + '.');
    }
    if (!program_.shown_terms) return;
    const rete::Memory& shown = closure_.atoms_of(fixed_, *program_.shown_terms);
    for (rete::Row row = 0; row < shown.size(); ++row) {
      text_ += "#show ";
      terms_.print(shown.row(row)[0], text_);
      text_ += ':';
      write_atom(shown.tag(row));
      end(".");
    }
  }

  void write_literal(GroundLiteral literal) {
    if (literal.sign() != parse::Sign::Positive)
      text_ += literal.sign() == parse::Sign::Not ? "not " : "not not ";
    write_atom(literal.atom());
  }

  void write_atom(GroundAtom atom) {
    const Place place = places_[atom];
    if (atom == kFactAtom || atom == kUnderivableAtom) {
      text_ += atom == kFactAtom ? "#true" : "#false";
    } else if (place.row == rete::kNoRow) {
      text_ += unnamed_ + '(' + std::to_string(atom) + ')';
    } else {
      terms_.print(program_.predicates[place.predicate].name,
                   closure_.atoms_of(fixed_, place.predicate).values(place.row), text_);
    }
  }

  void end(const std::string& rest) {
    constexpr size_t kBlock = 1 << 16;
    text_ += rest;
    text_ += '\n';
    if (text_.size() < kBlock) return;
    fixed_.runtime().interrupt.check();
    out_ << text_;
    text_.clear();
  }

  FixedPart& fixed_;
  const parse::Program& program_;
  const Terms& terms_;
  const Closure& closure_;
  std::ostream& out_;
  std::string unnamed_;
  std::vector<Place> places_;
  std::string text_;
};

}  // namespace

void write_ground_text(FixedPart& fixed, const Closure& closure, std::ostream& out) {
  Writer(fixed, closure, out).write();
}

}  // namespace arete::search
