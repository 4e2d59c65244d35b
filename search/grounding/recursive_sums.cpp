#include "search/grounding/recursive_sums.h"

#include <array>
#include <map>

#include "base/graph.h"
#include "base/storage/grouped.h"

namespace arete::search {
namespace {

class Saturation {
 public:
  Saturation(GroundProgram& program, GroundProgram::Mark start, std::span<const RecursiveSum> sums)
      : program_(program), first_(start.atoms), rules_(program.atom_count() - first_, [&](const auto& add) {
          for (uint32_t id = start.rules; id < program.rule_count(); ++id) {
            for (const GroundAtom head : program.rule(id).heads) {
              if (head >= first_) add(head - first_, id);
            }
          }
        }) {
    std::vector<Edge> edges;
    const auto link = [&](GroundAtom head, GroundLiteral literal) {
      if (head >= first_ && is_own(literal)) edges.emplace_back(head - first_, literal.atom() - first_);
    };
    for (GroundAtom head = first_; head < program.atom_count(); ++head) {
      for (const uint32_t id : rules_[head - first_]) {
        for (const GroundLiteral literal : program.rule(id).body) link(head, literal);
      }
    }
    for (uint32_t id = start.weight_rules; id < program.weight_rule_count(); ++id) {
      for (const auto [literal, weight] : program.weight_rule(id).body) {
        if (weight > 0) link(program.weight_rule(id).head, literal);
      }
    }
    for (const RecursiveSum& sum : sums) {
      for (const WeightedLiteral& term : sum.body) link(sum.head, term.literal);
    }
    components_ = strongly_connected(program.atom_count() - first_, edges).of;
  }

  bool recurs(GroundAtom head, GroundLiteral literal) const {
    return head >= first_ && is_own(literal) &&
           components_[head - first_] == components_[literal.atom() - first_];
  }

  // Holds where no rule derives the element, and wherever the head holds.
  GroundLiteral failure_of(GroundAtom element, GroundAtom head) {
    std::vector<GroundLiteral> failures;
    for (const uint32_t id : rules_[element - first_]) {
      const std::vector<GroundLiteral> body(program_.rule(id).body.begin(), program_.rule(id).body.end());
      const GroundAtom holds = program_.add_atom();
      const GroundAtom fails = program_.add_atom();
      program_.add_rule(parse::RuleKind::Normal, {&holds, 1}, body);
      for (const GroundLiteral cause : {GroundLiteral(holds, parse::Sign::Not), GroundLiteral(head)})
        program_.add_rule(parse::RuleKind::Normal, {&fails, 1}, {&cause, 1});
      const GroundLiteral both[] = {GroundLiteral(holds, parse::Sign::NotNot),
                                    GroundLiteral(head, parse::Sign::NotNot)};
      for (const GroundLiteral literal : body) {
        if (recurs(head, literal))
          program_.add_rule(parse::RuleKind::Disjunction, std::array{literal.atom(), fails}, both);
      }
      failures.emplace_back(fails);
    }
    return program_.all_of(std::move(failures));
  }

 private:
  bool is_own(GroundLiteral literal) const {
    return literal.sign() == parse::Sign::Positive && literal.atom() >= first_;
  }

  GroundProgram& program_;
  GroundAtom first_;
  Grouped<uint32_t> rules_;  // by head
  std::vector<uint32_t> components_;
};

}  // namespace

void add_recursive_sums(GroundProgram& program, GroundProgram::Mark start, std::vector<RecursiveSum> sums) {
  if (sums.empty()) return;
  Saturation saturation(program, start, sums);
  std::map<GroundAtom, bool> is_raised;
  for (const RecursiveSum& sum : sums) {
    for (const auto [literal, weight] : sum.body)
      is_raised[sum.head] |= weight > 0 && saturation.recurs(sum.head, literal);
  }
  for (RecursiveSum& sum : sums) {
    for (WeightedLiteral& term : sum.body) {
      if (!is_raised[sum.head] || term.weight >= 0 || !saturation.recurs(sum.head, term.literal)) continue;
      term = {saturation.failure_of(term.literal.atom(), sum.head), -term.weight};
      sum.bound += term.weight;
    }
    program.add_weight_rule(sum.head, sum.bound, sum.body, sum.origin);
  }
}

}  // namespace arete::search
