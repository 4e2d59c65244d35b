// The part of a program that lies on positive cycles, in terms of solver literals. Its atoms are numbered
// from 0. A body appears once for each component in which it has heads.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/storage/grouped.h"
#include "search/closed/completion.h"

namespace arete::search {

class LoopGraph {
 public:
  static constexpr uint32_t kOutside = UINT32_MAX;

  struct Atom {
    Lit lit;
    uint32_t component;
  };
  struct Body {
    enum Kind : uint8_t { Plain, Weighted, Disjunctive };
    int64_t bound;  // the weight of the terms that it needs: all of them unless it is weighted
    Lit lit;
    Kind kind;
    uint32_t heads_begin, heads_end;
    uint32_t terms_begin, terms_end;
  };
  // Only weighted bodies list their literals that are not positive atoms of the component.
  struct Term {
    int64_t weight;  // positive
    Lit lit;
    uint32_t atom;  // or kOutside
  };
  struct Use {
    uint32_t body;
    uint32_t term;
  };

  LoopGraph(const GroundProgram& program, std::span<const RuleUse> uses, std::span<const uint32_t> components,
            Completion& completion, const Interrupt& interrupt);

  uint32_t atom_count() const { return static_cast<uint32_t>(atoms_.size()); }
  uint32_t body_count() const { return static_cast<uint32_t>(bodies_.size()); }
  const Atom& atom(uint32_t number) const { return atoms_[number]; }
  const Body& body(uint32_t number) const { return bodies_[number]; }
  const Term& term(uint32_t number) const { return terms_[number]; }
  std::span<const uint32_t> heads(const Body& body) const {
    return {heads_.data() + body.heads_begin, heads_.data() + body.heads_end};
  }
  std::span<const Term> terms(const Body& body) const {
    return {terms_.data() + body.terms_begin, terms_.data() + body.terms_end};
  }
  std::span<const uint32_t> supports(uint32_t atom) const { return supports_[atom]; }
  std::span<const Use> uses(uint32_t atom) const { return uses_[atom]; }

  // Appends true literals that keep `body` from deriving anything without the atoms marked in `set`. For a
  // disjunctive body that holds, that is a head outside the set.
  void append_blockers(const Body& body, const std::vector<bool>& set, const Solver& solver,
                       std::vector<Lit>& blockers) const;

 private:
  void add_rule(const GroundProgram::RuleView& rule, uint32_t index, Completion& completion);
  void add_weight_rule(const GroundProgram::WeightRuleView& rule, uint32_t index, Completion& completion);
  void add_body(Body::Kind kind, Lit lit, int64_t bound);
  uint32_t number_within(GroundLiteral literal, uint32_t component) const;

  std::vector<uint32_t> numbers_;  // by ground atom, during construction
  std::vector<uint32_t> rule_heads_;
  std::vector<Atom> atoms_;
  std::vector<Body> bodies_;
  std::vector<uint32_t> heads_;
  std::vector<Term> terms_;
  Grouped<uint32_t> supports_;
  Grouped<Use> uses_;
};

}  // namespace arete::search
