// The instances of the closed predicates, as flat words.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/storage/array.h"
#include "parse/program/program.h"

namespace arete::search {

using GroundAtom = uint32_t;
constexpr GroundAtom kFactAtom = 0;  // always true

class GroundLiteral {
 public:
  constexpr GroundLiteral() = default;
  constexpr explicit GroundLiteral(GroundAtom atom, parse::Sign sign = parse::Sign::Positive)
      : bits_(atom << 2 | static_cast<uint32_t>(sign)) {}
  constexpr GroundAtom atom() const { return bits_ >> 2; }
  constexpr parse::Sign sign() const { return static_cast<parse::Sign>(bits_ & 3); }
  friend constexpr auto operator<=>(GroundLiteral, GroundLiteral) = default;

 private:
  uint32_t bits_ = 0;
};

constexpr GroundLiteral kTrueLiteral(kFactAtom);
constexpr GroundLiteral kFalseLiteral(kFactAtom, parse::Sign::Not);

// For a literal that is on no cycle with its reader.
constexpr GroundLiteral negation_of(GroundLiteral literal) {
  return GroundLiteral(literal.atom(),
                       literal.sign() == parse::Sign::Not ? parse::Sign::Positive : parse::Sign::Not);
}

struct WeightedLiteral {
  GroundLiteral literal;
  int64_t weight = 1;  // of any sign; the absolute weights of a rule add up to less than 2^62
};

class GroundProgram {
 public:
  struct RuleView {
    parse::RuleKind kind;
    std::span<const GroundAtom> heads;
    std::span<const GroundLiteral> body;
  };
  struct WeightRuleView {
    GroundAtom head;
    int64_t bound;
    std::span<const WeightedLiteral> body;
    uint32_t origin;
  };
  struct Mark {
    uint32_t atoms = 1;
    uint32_t rules = 0;
    uint32_t weight_rules = 0;
  };

  GroundAtom add_atom();                                    // false unless a rule derives it
  void skip_atoms(uint32_t count) { atom_count_ = count; }  // those of an earlier program
  uint32_t atom_count() const { return atom_count_; }       // with kFactAtom
  // Rules may repeat, and so may their heads and literals. A fact is a normal rule without a body.
  void add_rule(parse::RuleKind kind, std::span<const GroundAtom> heads, std::span<const GroundLiteral> body);
  // head :- bound <= sum of the weights of the true literals. A negative weight reads as `not`, and so
  // supports nothing. `origin` is its aggregate, if any.
  void add_weight_rule(GroundAtom head, int64_t bound, std::span<const WeightedLiteral> body,
                       uint32_t origin);

  // A literal for the conjunction or the disjunction, with constants folded.
  GroundLiteral all_of(std::vector<GroundLiteral> literals);
  GroundLiteral any_of(std::vector<GroundLiteral> literals);
  GroundLiteral add_free_literal();
  void forbid(std::initializer_list<GroundLiteral> literals) {
    add_rule(parse::RuleKind::Constraint, {}, literals);
  }

  Mark mark() const { return {atom_count_, rule_count(), weight_rule_count()}; }
  void truncate(Mark mark);  // forgets all atoms and rules since

  uint32_t rule_count() const { return static_cast<uint32_t>(kinds_.size()); }
  uint32_t weight_rule_count() const { return static_cast<uint32_t>(weight_rules_.size()); }
  // Views are valid until the next rule is added.
  RuleView rule(uint32_t index) const {
    const Start begin = starts_[index];
    const Start end = starts_[index + 1];
    return {kinds_[index],
            {heads_.data() + begin.heads, end.heads - begin.heads},
            {literals_.data() + begin.body, end.body - begin.body}};
  }
  WeightRuleView weight_rule(uint32_t index) const {
    const WeightRule& stored = weight_rules_[index];
    return {stored.head, stored.bound, {weighted_.data() + stored.begin, stored.size}, stored.origin};
  }

  template <class Visit>
  void for_each_rule(const Visit& visit) const {
    for (uint32_t index = 0; index < rule_count(); ++index) visit(rule(index));
  }
  template <class Visit>
  void for_each_weight_rule(const Visit& visit) const {
    for (uint32_t index = 0; index < weight_rule_count(); ++index) visit(weight_rule(index));
  }

 private:
  struct Start {
    uint32_t heads = 0;
    uint32_t body = 0;
  };
  struct WeightRule {
    int64_t bound;
    size_t begin;
    size_t size;
    GroundAtom head;
    uint32_t origin;
  };

  uint32_t atom_count_ = 1;
  Array<parse::RuleKind> kinds_;
  Array<Start> starts_{1};  // one more than there are rules
  Array<GroundAtom> heads_;
  Array<GroundLiteral> literals_;
  std::vector<WeightRule> weight_rules_;
  Array<WeightedLiteral> weighted_;
};

}  // namespace arete::search
