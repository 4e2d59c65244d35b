#include "search/closed/completion.h"

#include <algorithm>

#include "base/storage/prefetch.h"

namespace arete::search {

using parse::RuleKind;
using parse::Sign;

Completion::Completion(const GroundProgram& program, std::span<const RuleUse> uses,
                       std::span<const Lit> earlier, Solver& solver, WeightConstraints& weights,
                       const Interrupt& interrupt, bool starts_false)
    : program_(program),
      solver_(solver),
      interrupt_(interrupt),
      gates_(solver, weights),
      needed_bodies_(solver, weights),
      literals_(program.atom_count(), kNoLit),
      entered_(program.atom_count()),
      bodies_(program.rule_count(), kNoLit),
      weight_bodies_(program.weight_rule_count(), kNoLit) {
  literals_[kFactAtom] = kTrue;
  entered_[kFactAtom] = true;
  std::ranges::copy(earlier, literals_.begin());
  std::fill_n(entered_.begin(), earlier.size(), true);
  const auto first = static_cast<GroundAtom>(earlier.size());
  index_supports(uses);
  if (!starts_false && has_many_alternatives(first)) {
    gates_.start_conjunctions_true();
    solver.bump_narrowly();
  }
  find_aliases();
  fix_constrained_atoms();
  for (GroundAtom atom = first; atom < program.atom_count(); ++atom) {
    if (!entered_[atom]) define_from(atom);
  }
  constexpr uint32_t kLookAhead = 8;
  for (uint32_t rule = 0; rule < program.rule_count(); ++rule) {
    interrupt.check();
    if (rule + kLookAhead < program.rule_count()) prefetch_body(rule + kLookAhead);
    if (program.rule(rule).kind == RuleKind::Constraint) forbid({rule, Support::Normal});
  }
  needed_bodies_.finish();
}

// Most atoms stand for themselves.
void Completion::prefetch_body(uint32_t rule) const {
  for (const GroundLiteral each : program_.rule(rule).body) {
    prefetch_line(&aliases_[each.atom()]);
    prefetch_line(&literals_[each.atom()]);
  }
}

void Completion::index_supports(std::span<const RuleUse> uses) {
  supports_ = Grouped<Support>(program_.atom_count(), [&](const auto& add) {
    interrupt_.check();
    for (uint32_t index = 0; index < program_.rule_count(); ++index) {
      if (uses[index] != RuleUse::Everywhere && uses[index] != RuleUse::Completion) continue;
      const GroundProgram::RuleView rule = program_.rule(index);
      const Support support{index, rule.kind == RuleKind::Choice ? Support::Choice : Support::Normal};
      for (const GroundAtom head : rule.heads) add(head, support);
    }
    for (uint32_t index = 0; index < program_.weight_rule_count(); ++index) {
      add(program_.weight_rule(index).head, Support{index, Support::Weight});
    }
  });
}

// Where most variables are one of many bodies of an atom, making one false says little, and conflicts pass
// through so many of them that the atoms would never be decided.
bool Completion::has_many_alternatives(GroundAtom first) const {
  uint64_t alternatives = 0;
  for (GroundAtom atom = first; atom < program_.atom_count(); ++atom) {
    if (supports_[atom].size() == 1) continue;
    alternatives += std::ranges::count_if(supports_[atom], [&](Support support) {
      return support.kind == Support::Normal && program_.rule(support.rule).body.size() > 1;
    });
  }
  return alternatives >= solver_.tuning().bodies_per_atom * std::max(program_.atom_count() - first, 1U);
}

// The result is positive or has one `not`.
GroundLiteral Completion::resolve(GroundLiteral literal) const {
  const GroundLiteral alias = aliases_[literal.atom()];
  const bool negated = (literal.sign() == Sign::Not) != (alias.sign() == Sign::Not);
  return GroundLiteral(alias.atom(), negated ? Sign::Not : Sign::Positive);
}

// An atom whose only rule has one literal is that literal. On a cycle of such rules one atom stays itself.
void Completion::find_aliases() {
  const auto copied = [&](GroundAtom atom) -> const GroundLiteral* {
    const std::span<const Support> supports = supports_[atom];
    if (supports.size() != 1 || supports[0].kind != Support::Normal) return nullptr;
    const std::span<const GroundLiteral> body = program_.rule(supports[0].rule).body;
    return body.size() == 1 ? body.data() : nullptr;
  };
  aliases_.reserve(program_.atom_count());
  for (GroundAtom atom = 0; atom < program_.atom_count(); ++atom) aliases_.emplace_back(atom);
  std::vector<bool> visited(program_.atom_count());
  visited[kFactAtom] = true;
  for (GroundAtom start = 0; start < program_.atom_count(); ++start) {
    GroundAtom end = start;
    for (; !visited[end] && copied(end) != nullptr; end = copied(end)->atom()) {
      visited[end] = true;
      stack_.push_back(end);
    }
    visited[end] = true;
    for (; !stack_.empty(); stack_.pop_back()) {
      if (stack_.back() == end) continue;
      aliases_[stack_.back()] = resolve(*copied(stack_.back()));
      entered_[stack_.back()] = true;
    }
  }
}

// A constraint of one literal makes its atom a constant, and the atom's definition a set of plain clauses.
void Completion::fix_constrained_atoms() {
  const auto fix = [&](GroundLiteral literal, bool holds) {
    const GroundLiteral resolved = resolve(literal);
    Lit& lit = literals_[resolved.atom()];
    if (lit != kNoLit) return;
    lit = holds == (resolved.sign() == Sign::Positive) ? kTrue : kFalse;
    if (lit == kTrue) stack_.push_back(resolved.atom());
  };
  program_.for_each_rule([&](const GroundProgram::RuleView& rule) {
    if (rule.kind == RuleKind::Constraint && rule.body.size() == 1) fix(rule.body[0], false);
  });
  // A true atom needs its only body.
  while (!stack_.empty()) {
    const std::span<const Support> supports = supports_[stack_.back()];
    stack_.pop_back();
    if (supports.size() != 1 || supports[0].kind == Support::Weight) continue;
    for (const GroundLiteral literal : program_.rule(supports[0].rule).body) fix(literal, true);
  }
}

Lit Completion::literal(GroundLiteral literal) {
  const GroundLiteral resolved = resolve(literal);
  Lit& lit = literals_[resolved.atom()];
  if (lit == kNoLit) lit = gates_.fresh();
  return gates_.folded(resolved.sign() == Sign::Not ? ~lit : lit);
}

// Depth first, without recursion: an atom is defined when it comes to the top of the stack a second time.
void Completion::define_from(GroundAtom root) {
  const auto visit = [&](GroundLiteral literal) {
    const GroundAtom atom = aliases_[literal.atom()].atom();
    if (!entered_[atom]) stack_.push_back(atom);
  };
  constexpr GroundAtom kReturning = 1U << 31;
  stack_.push_back(root);
  while (!stack_.empty()) {
    interrupt_.check();
    const GroundAtom atom = stack_.back() & ~kReturning;
    if (entered_[atom]) {
      if (stack_.back() != atom) define(atom);
      stack_.pop_back();
      continue;
    }
    entered_[atom] = true;
    stack_.back() |= kReturning;
    for (const Support support : supports_[atom]) {
      if (support.kind == Support::Weight) {
        for (const WeightedLiteral& term : program_.weight_rule(support.rule).body) visit(term.literal);
      } else if (bodies_[support.rule] == kNoLit) {
        std::ranges::for_each(program_.rule(support.rule).body, visit);
      }
    }
  }
}

void Completion::define(GroundAtom atom) {
  const std::span<const Support> supports = supports_[atom];
  if (literals_[atom] == kFalse) {
    for (const Support support : supports) {
      if (support.kind != Support::Choice) forbid(support);
    }
    return;
  }
  if (std::ranges::any_of(supports, [](Support support) { return support.kind == Support::Choice; })) {
    return define_chosen(atom);
  }
  if (supports.size() == 1) {
    gather(supports[0]);
    literals_[atom] = gathered_gate(supports[0], literals_[atom]);
    return;
  }
  if (program_.rule_count() <= solver_.tuning().distributed_rules && distribute(atom)) return;
  alternatives_.clear();
  for (const Support support : supports) alternatives_.push_back(support_literal(support));
  literals_[atom] = gates_.any_of(alternatives_, literals_[atom]);
}

// A few short bodies need no variables. That propagates as much, with fewer assignments, and nogoods then
// speak of atoms.
bool Completion::distribute(GroundAtom atom) {
  NeededBodies::Bodies bodies;
  uint64_t clauses = 1;
  for (const Support support : supports_[atom]) {
    if (support.kind != Support::Normal || bodies_[support.rule] != kNoLit ||
        program_.rule(support.rule).heads.size() > 1)
      return false;
    gather(support);
    if (!gates_.simplify(inputs_)) continue;
    clauses *= inputs_.size();
    if (clauses == 0 || clauses > solver_.tuning().distributed_clauses ||
        bodies.size() == NeededBodies::kMostBodies)
      return false;
    bodies.emplace_back(inputs_.begin(), inputs_.end());
  }
  if (bodies.size() < 2 || clauses < 2) return false;
  const Lit head = literal(GroundLiteral(atom));
  for (const auto& body : bodies) {
    inputs_.assign(1, head);
    for (const Lit lit : body) inputs_.push_back(~lit);
    solver_.add_clause(inputs_);
  }
  needed_bodies_.add(head, bodies);
  return true;
}

void Completion::define_chosen(GroundAtom atom) {
  const std::span<const Support> supports = supports_[atom];
  const Lit head = literal(GroundLiteral(atom));
  if (supports.size() == 1 && program_.rule(supports[0].rule).heads.size() == 1) {
    // The atom implies each literal of its only body, which therefore needs no variable.
    for (const GroundLiteral each : program_.rule(supports[0].rule).body)
      gates_.add_implication(head, literal(each));
    return;
  }
  alternatives_.assign(1, ~head);
  for (const Support support : supports) {
    alternatives_.push_back(support_literal(support));
    if (support.kind != Support::Choice) gates_.add_implication(alternatives_.back(), head);
  }
  solver_.add_clause(alternatives_);
}

// Puts the literals of a body into inputs_ or terms_. On a cycle this gives the head its variable.
void Completion::gather(Support support) {
  if (support.kind == Support::Weight) {
    terms_.clear();
    for (const WeightedLiteral& term : program_.weight_rule(support.rule).body) {
      terms_.push_back({literal(term.literal), term.weight});
    }
  } else {
    inputs_.clear();
    for (const GroundLiteral each : program_.rule(support.rule).body) inputs_.push_back(literal(each));
  }
}

Lit Completion::gathered_gate(Support support, Lit output) {
  if (support.kind != Support::Weight) return bodies_[support.rule] = gates_.all_of(inputs_, output);
  const GroundProgram::WeightRuleView rule = program_.weight_rule(support.rule);
  return weight_bodies_[support.rule] = gates_.at_least(terms_, rule.bound, output, rule.origin);
}

Lit Completion::support_literal(Support support) {
  const Lit known = (support.kind == Support::Weight ? weight_bodies_ : bodies_)[support.rule];
  if (known != kNoLit) return gates_.folded(known);
  gather(support);
  return gathered_gate(support, kNoLit);
}

void Completion::forbid(Support support) {
  gather(support);
  if (support.kind == Support::Weight) {
    gathered_gate(support, kFalse);
    return;
  }
  for (Lit& input : inputs_) input = ~input;
  solver_.add_clause(inputs_);
  bodies_[support.rule] = kFalse;
}

}  // namespace arete::search
