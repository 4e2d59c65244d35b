// Random ground programs against the definition of an answer set.
#include "search/closed/closed_part.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "search/closed/minimality.h"

namespace arete::search {
namespace {

using parse::RuleKind;
using parse::Sign;
using AtomSet = uint32_t;  // a bit for each atom

bool has(AtomSet set, GroundAtom atom) {
  return (set >> atom & 1) != 0;
}

bool holds(GroundLiteral literal, AtomSet subset, AtomSet model) {
  if (literal.sign() == Sign::Positive) return has(subset, literal.atom());
  return has(model, literal.atom()) == (literal.sign() == Sign::NotNot);
}

bool satisfies_reduct(const GroundProgram& program, AtomSet subset, AtomSet model) {
  bool satisfied = true;
  program.for_each_rule([&](const GroundProgram::RuleView& rule) {
    if (!std::ranges::all_of(rule.body, [&](GroundLiteral literal) { return holds(literal, subset, model); }))
      return;
    satisfied &=
        rule.kind == RuleKind::Choice
            ? std::ranges::all_of(rule.heads, [&](GroundAtom a) { return has(subset, a) == has(model, a); })
            : std::ranges::any_of(rule.heads, [&](GroundAtom a) { return has(subset, a); });
  });
  program.for_each_weight_rule([&](const GroundProgram::WeightRuleView& rule) {
    int64_t sum = 0;
    for (const auto& [literal, weight] : rule.body)
      sum += holds(literal, weight > 0 ? subset : model, model) ? weight : 0;
    satisfied &= sum < rule.bound || has(subset, rule.head);
  });
  return satisfied;
}

std::vector<AtomSet> naive_answer_sets(const GroundProgram& program) {
  std::vector<AtomSet> answers;
  for (AtomSet model = 1; model < 1U << program.atom_count(); model += 2) {
    bool stable = satisfies_reduct(program, model, model);
    for (AtomSet subset = (model - 1) & model; stable && subset != 0; subset = (subset - 1) & model) {
      stable = !has(subset, kFactAtom) || !satisfies_reduct(program, subset, model);
    }
    if (stable) answers.push_back(model);
  }
  return answers;
}

std::vector<AtomSet> answer_sets(const GroundProgram& program) {
  const Interrupt interrupt;
  Solver solver(interrupt, 0);
  const ClosedPart closed(program, solver, interrupt);
  std::vector<AtomSet> answers;
  while (solver.search() == Outcome::Model) {
    AtomSet& answer = answers.emplace_back();
    for (GroundAtom atom = 0; atom < program.atom_count(); ++atom) {
      if (solver.is_true(closed.literal(atom))) answer |= 1U << atom;
    }
    solver.skip_model();
  }
  std::ranges::sort(answers);
  return answers;
}

GroundProgram with_atoms(uint32_t count) {
  GroundProgram program;
  for (uint32_t atom = 0; atom < count; ++atom) program.add_atom();
  return program;
}

GroundProgram random_program(uint32_t seed, bool weights, bool disjunctions) {
  std::mt19937 random(seed);
  const auto below = [&](uint32_t limit) { return static_cast<uint32_t>(random() % limit); };
  const uint32_t atoms = 2 + below(8);
  const auto atom = [&] { return below(40) == 0 ? kFactAtom : 1 + below(atoms); };
  const auto literal = [&] {
    const Sign sign = below(3) != 0 ? Sign::Positive : below(4) != 0 ? Sign::Not : Sign::NotNot;
    return GroundLiteral(atom(), sign);
  };
  GroundProgram program = with_atoms(atoms);
  for (uint32_t rules = 1 + below(3 * atoms); rules > 0; --rules) {
    const uint32_t shape = below(16);
    if (weights && shape >= 12) {
      std::vector<WeightedLiteral> body(below(12));
      const uint32_t heaviest = 1 + below(4);
      for (WeightedLiteral& term : body)
        term = {literal(), below(12) == 0 ? -int64_t{below(3)} : 1 + below(heaviest)};
      const GroundAtom head = atom();
      program.add_weight_rule(head, int64_t{below(9)} - 1, body, 0);
      continue;
    }
    RuleKind kind = shape == 0 ? RuleKind::Constraint : shape < 4 ? RuleKind::Choice : RuleKind::Normal;
    if (disjunctions && shape >= 4 && shape < 8) kind = RuleKind::Disjunction;
    std::vector<GroundAtom> heads(kind == RuleKind::Normal       ? 1
                                  : kind == RuleKind::Constraint ? 0
                                                                 : 1 + below(1 + below(8)));
    std::vector<GroundLiteral> body(heads.size() > 1 || below(8) == 0 ? below(3) : 1 + below(2));
    std::ranges::generate(heads, atom);
    std::ranges::generate(body, literal);
    program.add_rule(kind, heads, body);
  }
  return program;
}

void compare_with_definition(bool weights, bool disjunctions) {
  constexpr uint32_t kPrograms = 4000;
  for (uint32_t seed = 0; seed < kPrograms; ++seed) {
    const GroundProgram program = random_program(seed, weights, disjunctions);
    ASSERT_EQ(answer_sets(program), naive_answer_sets(program)) << "seed " << seed;
  }
}

TEST(ClosedPart, NormalPrograms) {
  compare_with_definition(false, false);
}

TEST(ClosedPart, WeightRules) {
  compare_with_definition(true, false);
}

TEST(ClosedPart, Disjunctions) {
  compare_with_definition(false, true);
}

TEST(ClosedPart, DisjunctionsWithWeightRules) {
  compare_with_definition(true, true);
}

TEST(ClosedPart, EquivalentAtomsShareAVariable) {
  GroundProgram program = with_atoms(6);
  const auto add = [&](GroundAtom head, const std::vector<GroundLiteral>& body) {
    program.add_rule(RuleKind::Normal, std::array{head}, body);
  };
  add(1, {GroundLiteral(2, Sign::Not)});
  add(2, {GroundLiteral(1, Sign::Not)});
  program.add_rule(RuleKind::Choice, std::array{3U}, {});
  add(4, {GroundLiteral(1), GroundLiteral(3)});
  add(5, {GroundLiteral(3), GroundLiteral(2, Sign::Not)});
  const Interrupt interrupt;
  Solver solver(interrupt, 0);
  const ClosedPart closed(program, solver, interrupt);
  EXPECT_EQ(closed.literal(1), ~closed.literal(2));
  EXPECT_EQ(closed.literal(4), closed.literal(5));
  EXPECT_EQ(closed.literal(6), kFalse);
  EXPECT_EQ(solver.variable_count(), 4U);
}

TEST(GroundProgram, TruncateForgetsAtomsAndRules) {
  GroundProgram program = with_atoms(1);
  program.add_rule(RuleKind::Choice, std::array{1U}, {});
  const GroundProgram::Mark mark = program.mark();
  program.add_weight_rule(program.add_atom(), 0, {}, 0);
  program.add_rule(RuleKind::Constraint, {}, std::array{GroundLiteral(1)});
  program.truncate(mark);
  EXPECT_EQ(answer_sets(program), (std::vector<AtomSet>{1, 3}));
}

TEST(Reduct, GivesASetForEachIndependentPiece) {
  Reduct reduct(5);
  for (const uint32_t first : {0U, 2U}) {
    reduct.add_rule(std::array{first, first + 1}, {});
    reduct.add_rule(std::array{first}, std::array{first + 1});
  }
  reduct.add_rule(std::array{4U}, {});
  EXPECT_EQ(reduct.find_unfounded(Interrupt()), (std::vector<std::vector<uint32_t>>{{1}, {3}}));
}

TEST(Reduct, FindsASmallerModelUnlessTheHeadsNeedEachOther) {
  const Interrupt interrupt;
  Reduct reduct(2);
  reduct.add_rule(std::array{0U, 1U}, {});
  reduct.add_rule(std::array{0U}, std::array{1U});
  EXPECT_EQ(reduct.find_unfounded(interrupt), std::vector<std::vector<uint32_t>>{{1}});
  reduct.add_rule(std::array{1U}, std::array{0U});
  EXPECT_TRUE(reduct.find_unfounded(interrupt).empty());
}

}  // namespace
}  // namespace arete::search
