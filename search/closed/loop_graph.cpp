#include "search/closed/loop_graph.h"

#include <algorithm>
#include <stdexcept>

#include "search/closed/dependencies.h"

namespace arete::search {

LoopGraph::LoopGraph(const GroundProgram& program, std::span<const RuleUse> uses,
                     std::span<const uint32_t> components, Completion& completion, const Interrupt& interrupt)
    : numbers_(program.atom_count(), kOutside) {
  for (GroundAtom atom = 0; atom < components.size(); ++atom) {
    if (components[atom] == kAcyclic) continue;
    numbers_[atom] = atom_count();
    atoms_.push_back({completion.literal(GroundLiteral(atom)), components[atom]});
  }
  for (uint32_t index = 0; index < program.rule_count(); ++index) {
    interrupt.check();
    if (uses[index] == RuleUse::Everywhere || uses[index] == RuleUse::HeadCycle) {
      add_rule(program.rule(index), index, completion);
    }
  }
  for (uint32_t index = 0; index < program.weight_rule_count(); ++index) {
    add_weight_rule(program.weight_rule(index), index, completion);
  }
  numbers_ = std::vector<uint32_t>();

  supports_ = Grouped<uint32_t>(atom_count(), [&](const auto& add) {
    for (uint32_t number = 0; number < body_count(); ++number) {
      for (const uint32_t head : heads(bodies_[number])) add(head, number);
    }
  });
  uses_ = Grouped<Use>(atom_count(), [&](const auto& add) {
    for (uint32_t number = 0; number < body_count(); ++number) {
      for (uint32_t term = bodies_[number].terms_begin; term != bodies_[number].terms_end; ++term) {
        if (terms_[term].atom != kOutside) add(terms_[term].atom, Use{number, term});
      }
    }
  });
}

uint32_t LoopGraph::number_within(GroundLiteral literal, uint32_t component) const {
  const uint32_t number = is_positive(literal) ? numbers_[literal.atom()] : kOutside;
  return number != kOutside && atoms_[number].component == component ? number : kOutside;
}

void LoopGraph::add_rule(const GroundProgram::RuleView& rule, uint32_t index, Completion& completion) {
  rule_heads_.clear();
  for (const GroundAtom head : rule.heads) {
    if (numbers_[head] != kOutside && atoms_[numbers_[head]].lit != kFalse)
      rule_heads_.push_back(numbers_[head]);
  }
  if (rule_heads_.empty()) return;
  const Lit lit = completion.body(index);
  if (lit == kFalse) return;
  std::ranges::sort(rule_heads_, {}, [&](uint32_t head) { return std::pair(atoms_[head].component, head); });
  for (auto head = rule_heads_.begin(); head != rule_heads_.end();) {
    const uint32_t component = atoms_[*head].component;
    for (; head != rule_heads_.end() && atoms_[*head].component == component; ++head) heads_.push_back(*head);
    int64_t count = 0;
    for (const GroundLiteral literal : rule.body) {
      const uint32_t atom = number_within(literal, component);
      if (atom == kOutside) continue;
      terms_.push_back({1, atoms_[atom].lit, atom});
      ++count;
    }
    add_body(rule.kind == parse::RuleKind::Disjunction ? Body::Disjunctive : Body::Plain, lit, count);
  }
}

void LoopGraph::add_weight_rule(const GroundProgram::WeightRuleView& rule, uint32_t index,
                                Completion& completion) {
  const uint32_t head = numbers_[rule.head];
  if (head == kOutside) return;
  const Lit lit = completion.weight_body(index);
  if (lit == kFalse) return;
  heads_.push_back(head);
  const auto inner_atom = [&](const WeightedLiteral& term) {
    return term.weight > 0 ? number_within(term.literal, atoms_[head].component) : kOutside;
  };
  if (std::ranges::all_of(rule.body,
                          [&](const WeightedLiteral& term) { return inner_atom(term) == kOutside; })) {
    return add_body(Body::Plain, lit, 0);
  }
  // Any lower bound holds just as well, and could overflow.
  int64_t bound = std::max(rule.bound, INT64_MIN / 2);
  for (const WeightedLiteral& term : rule.body) {
    const Lit term_lit = completion.literal(term.literal);
    if (term.weight > 0) terms_.push_back({term.weight, term_lit, inner_atom(term)});
    if (term.weight < 0) {
      terms_.push_back({-term.weight, ~term_lit, kOutside});
      bound -= term.weight;
    }
  }
  add_body(Body::Weighted, lit, std::max<int64_t>(bound, 0));
}

// The body owns the heads and terms that were added since the last one.
void LoopGraph::add_body(Body::Kind kind, Lit lit, int64_t bound) {
  if (terms_.size() >= UINT32_MAX)
    throw std::length_error("the recursive rules have more than 2^32 literals");
  const uint32_t heads_begin = bodies_.empty() ? 0 : bodies_.back().heads_end;
  const uint32_t terms_begin = bodies_.empty() ? 0 : bodies_.back().terms_end;
  bodies_.push_back({bound, lit, kind, heads_begin, static_cast<uint32_t>(heads_.size()), terms_begin,
                     static_cast<uint32_t>(terms_.size())});
}

void LoopGraph::append_blockers(const Body& body, const std::vector<bool>& set, const Solver& solver,
                                std::vector<Lit>& blockers) const {
  const auto in_set = [&](const Term& term) { return term.atom != kOutside && set[term.atom]; };
  int64_t reachable = 0;
  for (const Term& term : terms(body)) reachable += in_set(term) ? 0 : term.weight;
  if (reachable < body.bound) return;
  if (solver.is_false(body.lit)) return blockers.push_back(~body.lit);
  if (body.kind == Body::Disjunctive) {
    for (const uint32_t head : heads(body)) {
      if (!set[head] && solver.is_true(atoms_[head].lit)) return blockers.push_back(atoms_[head].lit);
    }
  }
  for (const Term& term : terms(body)) {
    if (in_set(term) || !solver.is_false(term.lit)) continue;
    blockers.push_back(~term.lit);
    reachable -= term.weight;
    if (reachable < body.bound) return;
  }
}

}  // namespace arete::search
