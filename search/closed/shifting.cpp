#include "search/closed/shifting.h"

#include <algorithm>

#include "search/closed/dependencies.h"
#include "search/core/sum_counters.h"

namespace arete::search {
namespace {

using parse::RuleKind;
using parse::Sign;

// Negating all other heads in each rule is quadratic. Longer disjunctions count their true heads instead,
// except in the one rule for each group of heads that share a cycle.
class Shifter {
 public:
  Shifter(GroundProgram& program, std::span<const uint32_t> components, size_t most_plain,
          std::vector<RuleUse>& uses)
      : program_(program), components_(components), most_plain_(most_plain), uses_(uses) {}

  void shift(const GroundProgram::RuleView& rule) {
    heads_.assign(rule.heads.begin(), rule.heads.end());
    body_.assign(rule.body.begin(), rule.body.end());
    std::ranges::sort(heads_, {}, [&](GroundAtom head) { return std::pair(component(head), head); });
    heads_.erase(std::unique(heads_.begin(), heads_.end()), heads_.end());
    if (std::ranges::find(heads_, kFactAtom) != heads_.end()) return;

    const bool counts = heads_.size() > most_plain_;
    if (counts || heads_.empty()) add_without_others(RuleKind::Constraint, {}, RuleUse::Everywhere);
    const GroundLiteral at_most_one = counts ? GroundLiteral(at_least_two(), Sign::Not) : GroundLiteral();
    for (auto begin = heads_.begin(), end = begin; begin != heads_.end(); begin = end) {
      end = std::find_if(begin, heads_.end(),
                         [&](GroundAtom head) { return component(head) != component(*begin); });
      const std::span<const GroundAtom> group(begin, end);
      const bool has_cycle = group.size() > 1 && component(*begin) != kAcyclic;
      if (has_cycle) add_without_others(RuleKind::Disjunction, group, RuleUse::HeadCycle);
      const RuleUse use = has_cycle ? RuleUse::Completion : RuleUse::Everywhere;
      if (counts) {
        body_.push_back(at_most_one);
        add(RuleKind::Choice, group, use);
        body_.pop_back();
      } else {
        for (const GroundAtom& head : group) add_without_others(RuleKind::Normal, {&head, 1}, use);
      }
    }
  }

 private:
  uint32_t component(GroundAtom atom) const { return components_.empty() ? kAcyclic : components_[atom]; }

  GroundAtom at_least_two() {
    std::vector<WeightedLiteral> terms;
    for (const GroundAtom head : heads_) terms.push_back({GroundLiteral(head, Sign::NotNot), 1});
    const GroundAtom atom = program_.add_atom();
    program_.add_weight_rule(atom, 2, terms, kNoOrigin);
    return atom;
  }

  void add(RuleKind kind, std::span<const GroundAtom> heads, RuleUse use) {
    program_.add_rule(kind, heads, body_);
    uses_.push_back(use);
  }

  // `heads` is a part of heads_; the rest is negated in the body.
  void add_without_others(RuleKind kind, std::span<const GroundAtom> heads, RuleUse use) {
    const size_t size = body_.size();
    for (const GroundAtom& head : heads_) {
      if (heads.empty() || &head < &heads.front() || &head > &heads.back())
        body_.emplace_back(head, Sign::Not);
    }
    add(kind, heads, use);
    body_.resize(size);
  }

  GroundProgram& program_;
  std::span<const uint32_t> components_;
  size_t most_plain_;
  std::vector<RuleUse>& uses_;
  std::vector<GroundAtom> heads_;
  std::vector<GroundLiteral> body_;
};

}  // namespace

std::vector<RuleUse> shift_disjunctions(GroundProgram& program, std::span<const uint32_t> components,
                                        size_t most_plain, const Interrupt& interrupt) {
  const uint32_t original_count = program.rule_count();
  std::vector<RuleUse> uses(original_count, RuleUse::Everywhere);
  Shifter shifter(program, components, most_plain, uses);
  for (uint32_t index = 0; index < original_count; ++index) {
    if (program.rule(index).kind != RuleKind::Disjunction) continue;
    interrupt.check();
    uses[index] = RuleUse::Replaced;
    shifter.shift(program.rule(index));
  }
  return uses;
}

}  // namespace arete::search
