// Bounds, methods and the best K, through the public interface.
#include "tests/api/solving.h"

namespace arete::testing {
namespace {

// Each group must pay for its cheaper member, so the optimum is 2 for each.
std::string independent_costs(int groups) {
  return "1 { pay(G,2;G,3;G,5) } :- G = 1.." + std::to_string(groups) +
         ". :- pay(G,2), pay(G+1,5). :~ pay(G,W). [W,G]";
}

TEST(Optimisation, EachMethodProvesTheOptimum) {
  using enum OptStrategy;
  for (const Grounding grounding : kGroundings) {
    for (const OptStrategy strategy : {Auto, Descent, Cores, Neighbourhoods}) {
      Costs bounds;
      const auto note = [&](const Costs& bound) { bounds.push_back(bound.at(0)); };
      Solver solver = solver_for(independent_costs(5),
                                 {.grounding = grounding, .opt_strategy = strategy, .on_lower_bound = note});
      const Result result = solver.solve();
      EXPECT_TRUE(result.optimum_found);
      EXPECT_EQ(result.costs, Costs{10});
      EXPECT_EQ(result.lower_bounds, Costs{10});
      EXPECT_TRUE(std::ranges::is_sorted(bounds));
      EXPECT_THAT(bounds, ::testing::Each(::testing::Le(10)));
      EXPECT_EQ(std::ranges::count(solver.statistics().methods, true, &MethodStatistics::proved), 1);
    }
  }
}

TEST(Optimisation, CoresProveIndependentClashesOneByOne) {
  Solver solver = solver_for(
      "{ on(G,1..3) } :- G = 1..200. :- G = 1..200, N = 1..3, not on(G,N), not on(G,N\\3+1)."
      ":~ on(G,N). [1,G,N]");
  EXPECT_EQ(solver.solve().costs, Costs{400});
  EXPECT_LT(solver.statistics().conflicts, 100'000U);
}

TEST(Optimisation, CostsMayNeedAll64Bits) {
  Solver solver = solver_for("1 { a; b }. :~ a. [3*2**60@1] :~ b. [2**61@1] :~ b. [-(2**62)@0]",
                             {.opt_strategy = OptStrategy::Cores});
  EXPECT_EQ(solver.solve().costs, (Costs{int64_t{1} << 61, -(int64_t{1} << 62)}));
}

TEST(Optimisation, ACancelledSolveKeepsBothBounds) {
  Solver solver = solver_for(
      "{ in(P,1..12) } 1 :- P = 1..14. :- in(P,H), in(Q,H), P < Q. :~ P = 1..14, not in(P,_). [1,P]"
      "1 { a; b }. :~ a. [7] :~ b. [9]",
      {.skipped_passes = {"all"}});
  solver.options().on_lower_bound = [&](const Costs& bound) {
    if (bound[0] >= 7 && solver.result().satisfiable()) solver.cancel();
  };
  const Result result =
      solver.solve({}, [&](const Model&) { return solver.result().lower_bounds < Costs{7}; });
  EXPECT_FALSE(result.optimum_found);
  EXPECT_THAT(result.lower_bounds, ::testing::ElementsAre(::testing::AnyOf(7, 8)));
  EXPECT_GE(result.costs, Costs{9});
}

TEST(Optimisation, RankingEndsThoughAnOpenAnswerSetComesAgain) {
  Solver solver = solver_for(
      "k(1..2). { in(I,K) : k(K) } 1 :- I = 1..3. v(K,S) :- k(K), S = #sum { 3 : in(1,K) }."
      "{ more(K) } :- v(K,A), v(3-K,A). #minimize { |A-2|@K,K : v(K,A) }.",
      {.grounding = Grounding::Lazy, .best = 0});
  EXPECT_EQ(solver.solve().models, 54U);
}

TEST(Optimisation, TheBestComeCheapestFirst) {
  Solver solver = solver_for("{ p(1..4) }. :~ p(X). [X]", {.best = 5});
  Costs costs;
  const Result result = solver.solve({}, [&](const Model& model) {
    costs.push_back(model.costs().at(0));
    return true;
  });
  EXPECT_EQ(costs, (Costs{0, 1, 2, 3, 3}));
  EXPECT_EQ(result.costs, Costs{0});
}

}  // namespace
}  // namespace arete::testing
