// The instances that each degree of laziness yields, against their definitions, along a scripted walk
// through assignments. The negative literal on tag/2 names the instance, and keeps it from propagating.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>

#include "search/engine/engine.h"
#include "tests/support/workbench.h"

namespace arete::search {
namespace {

constexpr int kValues = 3;
constexpr uint32_t kInfinite = UINT32_MAX;

using Pair = std::pair<int64_t, int64_t>;
using Named = std::pair<std::string, std::vector<int64_t>>;

// The guessed atoms of the instance for X and Y, each with the variables that it binds.
std::vector<std::pair<Named, int>> positive_atoms(int64_t x, int64_t y) {
  return {{{"p", {x}}, 1}, {{"q", {y}}, 2}, {{"r", {x, y}}, 3}};
}

class Walk : public Decider {
 public:
  Walk(bool is_constraint, bool has_domain, uint32_t k, bool accumulate, uint32_t seed)
      : has_domain_(has_domain), k_(k), accumulate_(accumulate), random_(seed) {
    fixed_.emplace(
        bench_.program(std::string("d(0..2). {p(X); q(X)} :- d(X). {r(X,Y)} :- d(X), d(Y). {x; y}.") +
                       "{tag(X,Y)} :- x, r(X,Y)." + (is_constraint ? "" : "h(X,Y)") +
                       " :- p(X), q(Y), r(X,Y), not tag(X,Y), not y" + (has_domain ? ", d(X), d(Y)." : ".")),
        bench_.runtime);
    fixed_->evaluate();
    Signs signs(*fixed_);
    const Strategy strategy{Strategy::Mode::Lazy, is_constraint ? k : 0, is_constraint ? 0 : k, accumulate};
    engine_.emplace(*fixed_, signs, strategy, close_program(*fixed_, signs, strategy, 0), 0);
    engine_->observe_early_instances([this](AtomId, std::span<const Lit> body) {
      for (const Lit lit : body) note_tag(engine_->atoms().open_atom_of(lit.var()), lit.is_negative());
    });
    engine_->solver().set_decider(this);
    engine_->solver().search();
  }

  const std::set<Pair>& yielded() const { return yielded_; }

  Decision decide() override {
    Solver& solver = engine_->solver();
    const rete::Memory& tags = engine_->atoms().known(predicate("tag", 2));
    for (rete::Row row = 0; k_ == 0 && !accumulate_ && row < tags.size(); ++row)
      note_tag(tags.tag(row), true);
    add_defined_instances();
    EXPECT_EQ(yielded_, defined_) << "k " << k_ << ", accumulate " << accumulate_ << ", step " << steps_;
    if (++steps_ > 25) return {};
    if (solver.level() > 0 && random_() % 4 == 0) {
      solver.backtrack(random_() % solver.level());
      return {Decision::Kind::Again};
    }
    const auto atoms =
        positive_atoms(static_cast<int64_t>(random_() % kValues), static_cast<int64_t>(random_() % kValues));
    const Lit lit = engine_->atoms().literal(find(atoms[random_() % 3].first));
    if (solver.is_assigned(lit.var())) return {Decision::Kind::Again};
    return {Decision::Kind::Choice, random_() % 4 == 0 ? ~lit : lit};
  }

 private:
  PredicateId predicate(const std::string& name, size_t arity) {
    return fixed_->find_predicate(bench_.terms.name(name), arity).value();
  }

  AtomId find(const Named& atom) {
    std::vector<Value> arguments;
    for (const int64_t number : atom.second) arguments.push_back(Value::small(number));
    return engine_->atoms().find(predicate(atom.first, arguments.size()), arguments.data());
  }

  void note_tag(AtomId atom, bool is_negated) {
    if (!is_negated || atom == kNoAtom || engine_->atoms().predicate(atom) != predicate("tag", 2)) return;
    const std::span<const Value> arguments = engine_->atoms().arguments(atom);
    yielded_.emplace(arguments[0].small_number(), arguments[1].small_number());
  }

  void add_defined_instances() {
    for (int64_t cell = 0; cell < int64_t{kValues} * kValues; ++cell) {
      int bound = has_domain_ ? 3 : 0;
      uint32_t unassigned = 0;
      bool weakly_applicable = true;
      for (const auto& [atom, variables] : positive_atoms(cell / kValues, cell % kValues)) {
        const bool is_true = engine_->atoms().is_true(find(atom));
        if (is_true) remembered_.insert(atom);
        const bool counts = accumulate_ ? remembered_.contains(atom) : is_true;
        bound |= counts ? variables : 0;
        unassigned += counts ? 0 : 1;
        weakly_applicable = weakly_applicable && !engine_->atoms().is_false(find(atom));
      }
      if (weakly_applicable && bound == 3 && unassigned <= k_)
        defined_.emplace(cell / kValues, cell % kValues);
    }
  }

  bool has_domain_;
  uint32_t k_;
  bool accumulate_;
  std::mt19937 random_;
  arete::testing::Workbench bench_;
  std::optional<FixedPart> fixed_;
  std::optional<Engine> engine_;
  int steps_ = 0;
  std::set<Named> remembered_;
  std::set<Pair> defined_;
  std::set<Pair> yielded_;
};

bool includes(const std::set<Pair>& larger, const std::set<Pair>& smaller) {
  return std::includes(larger.begin(), larger.end(), smaller.begin(), smaller.end());
}

TEST(DegreesOfLaziness, YieldTheDefinedInstancesAndIncludeTheStricterOnes) {
  std::map<std::pair<uint32_t, bool>, size_t> totals;
  for (uint32_t seed = 0; seed < 60; ++seed) {
    std::set<Pair> stricter[2];
    for (const uint32_t k : {0U, 1U, 2U, kInfinite}) {
      for (const bool accumulate : {false, true}) {
        const std::set<Pair> yielded = Walk(seed % 2 == 0, seed % 3 == 0, k, accumulate, seed).yielded();
        EXPECT_TRUE(includes(yielded, stricter[0]));
        EXPECT_TRUE(!accumulate || includes(yielded, stricter[1]));
        stricter[accumulate ? 1 : 0] = yielded;
        totals[{k, accumulate}] += yielded.size();
      }
    }
  }
  EXPECT_GT((totals[{0, false}]), 0U);
  EXPECT_LT((totals[{0, false}]), (totals[{0, true}]));
  EXPECT_LT((totals[{0, false}]), (totals[{1, false}]));
  EXPECT_LT((totals[{1, false}]), (totals[{2, false}]));
  EXPECT_LT((totals[{2, false}]), (totals[{kInfinite, false}]));
}

}  // namespace
}  // namespace arete::search
