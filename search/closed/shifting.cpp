#include "search/closed/shifting.h"

#include <algorithm>

#include "search/closed/dependencies.h"
#include "search/core/sum_counters.h"

namespace arete::search {
namespace {

using parse::RuleKind;
using parse::Sign;

// Negating all other heads in each rule is quadratic. Longer disjunctions count their true heads instead. The
// rule for a group of heads that share a cycle negates two atoms: for a head before it, and for one after it.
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
    some_before_.clear();
    for (auto begin = heads_.begin(), end = begin; begin != heads_.end(); begin = end) {
      end = std::find_if(begin, heads_.end(),
                         [&](GroundAtom head) { return component(head) != component(*begin); });
      const std::span<const GroundAtom> group(begin, end);
      const bool has_cycle = group.size() > 1 && component(*begin) != kAcyclic;
      if (has_cycle && counts) add_between_false_neighbours(group);
      if (has_cycle && !counts) add_without_others(RuleKind::Disjunction, group, RuleUse::HeadCycle);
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

  // The i-th atom holds when one of the first i heads does. They depend on no head positively.
  template <class Iterator>
  std::vector<GroundAtom> running_or(Iterator head, Iterator end) {
    std::vector<GroundAtom> some{program_.add_atom()};
    for (; head != end; ++head) {
      const GroundAtom atom = program_.add_atom();
      for (const GroundLiteral cause : {GroundLiteral(*head, Sign::NotNot), GroundLiteral(some.back())}) {
        program_.add_rule(RuleKind::Normal, {&atom, 1}, {&cause, 1});
        uses_.push_back(RuleUse::Everywhere);
      }
      some.push_back(atom);
    }
    return some;
  }

  void add_between_false_neighbours(std::span<const GroundAtom> group) {
    const size_t before = group.data() - heads_.data();
    const size_t after = heads_.size() - before - group.size();
    if (before + after <= most_plain_)
      return add_without_others(RuleKind::Disjunction, group, RuleUse::HeadCycle);
    if (some_before_.empty()) {
      some_before_ = running_or(heads_.begin(), heads_.end());
      some_after_ = running_or(heads_.rbegin(), heads_.rend());
    }
    body_.emplace_back(some_before_[before], Sign::Not);
    body_.emplace_back(some_after_[after], Sign::Not);
    add(RuleKind::Disjunction, group, RuleUse::HeadCycle);
    body_.resize(body_.size() - 2);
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
  std::vector<GroundAtom> some_before_;
  std::vector<GroundAtom> some_after_;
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
