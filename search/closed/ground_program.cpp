#include "search/closed/ground_program.h"

#include <algorithm>
#include <stdexcept>

namespace arete::search {
namespace {

// Literals and references to rules both spend two of their 32 bits on flags.
constexpr uint32_t kMaxCount = (1U << 30) - 1;

}  // namespace

GroundAtom GroundProgram::add_atom() {
  if (atom_count_ == kMaxCount) throw std::length_error("the ground program has more than 2^30 atoms");
  return atom_count_++;
}

void GroundProgram::add_rule(parse::RuleKind kind, std::span<const GroundAtom> heads,
                             std::span<const GroundLiteral> body) {
  if (rule_count() == kMaxCount || heads_.size() + heads.size() > kMaxCount ||
      literals_.size() + body.size() > UINT32_MAX) {
    throw std::length_error("the ground program has more than 2^30 rules or 2^32 literals");
  }
  heads_.append(heads);
  literals_.append(body);
  kinds_.push_back(kind);
  starts_.push_back({static_cast<uint32_t>(heads_.size()), static_cast<uint32_t>(literals_.size())});
}

void GroundProgram::add_weight_rule(GroundAtom head, int64_t bound, std::span<const WeightedLiteral> body,
                                    uint32_t origin) {
  if (weight_rule_count() == kMaxCount)
    throw std::length_error("the ground program has more than 2^30 aggregates");
  weight_rules_.push_back({bound, weighted_.size(), body.size(), head, origin});
  weighted_.append(body);
}

GroundLiteral GroundProgram::all_of(std::vector<GroundLiteral> literals) {
  std::erase(literals, kTrueLiteral);
  if (std::ranges::count(literals, kFalseLiteral) > 0) return kFalseLiteral;
  if (literals.size() <= 1) return literals.empty() ? kTrueLiteral : literals[0];
  const GroundAtom atom = add_atom();
  add_rule(parse::RuleKind::Normal, {&atom, 1}, literals);
  return GroundLiteral(atom);
}

GroundLiteral GroundProgram::any_of(std::vector<GroundLiteral> literals) {
  std::erase(literals, kFalseLiteral);
  if (std::ranges::count(literals, kTrueLiteral) > 0) return kTrueLiteral;
  if (literals.size() <= 1) return literals.empty() ? kFalseLiteral : literals[0];
  const GroundAtom atom = add_atom();
  for (const GroundLiteral& literal : literals) add_rule(parse::RuleKind::Normal, {&atom, 1}, {&literal, 1});
  return GroundLiteral(atom);
}

GroundLiteral GroundProgram::add_free_literal() {
  const GroundAtom atom = add_atom();
  add_rule(parse::RuleKind::Choice, {&atom, 1}, {});
  return GroundLiteral(atom);
}

void GroundProgram::truncate(Mark mark) {
  atom_count_ = mark.atoms;
  kinds_.resize(mark.rules);
  starts_.resize(size_t{mark.rules} + 1);
  heads_.resize(starts_.back().heads);
  literals_.resize(starts_.back().body);
  if (mark.weight_rules < weight_rule_count()) weighted_.resize(weight_rules_[mark.weight_rules].begin);
  weight_rules_.resize(mark.weight_rules);
}

}  // namespace arete::search
