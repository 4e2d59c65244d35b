// The instances of the closed predicates, as flat words.
#pragma once

#include <cstdint>
#include <span>

#include "parse/program.h"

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
    bool acyclic_only;
  };
  struct Mark {};

  GroundAtom add_atom();  // false unless a rule derives it
  uint32_t atom_count() const;
  // Rules may repeat, and so may their heads and literals. A fact is a normal rule without a body.
  void add_rule(parse::RuleKind kind, std::span<const GroundAtom> heads, std::span<const GroundLiteral> body);
  // head :- bound <= sum of the weights of the true literals. `origin` is for error messages.
  void add_weight_rule(GroundAtom head, int64_t bound, std::span<const WeightedLiteral> body, uint32_t origin,
                       bool acyclic_only);

  Mark mark() const;
  void truncate(Mark mark);  // forgets all atoms and rules since

  template <class Visit>
  void for_each_rule(const Visit& visit) const;  // visit(RuleView)
  template <class Visit>
  void for_each_weight_rule(const Visit& visit) const;  // visit(WeightRuleView)
};

}  // namespace arete::search
