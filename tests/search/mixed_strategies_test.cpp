// Small programs fit auto's real budget, so this shrinks it: any mix of closed and open components, lazy
// constraints and fresh starts must give the answer sets of eager grounding.
#include <gtest/gtest.h>

#include <algorithm>

#include "api/model_view.h"
#include "tests/support/answer.h"
#include "tests/support/random/program.h"
#include "tests/support/workbench.h"

namespace arete::search {
namespace {

struct Solved {
  std::vector<std::string> answers;
  bool is_mixed = false;
};

Solved solve(const std::string& text, Request request, uint64_t budget = 0) {
  arete::testing::Workbench bench;
  Tuning& tuning = bench.runtime.tuning;
  tuning.first_budget = tuning.guided_budget = budget;
  tuning.second_budget = 2 * budget;
  tuning.last_budget = 4 * budget;
  tuning.budget_per_fact = tuning.budget_per_rule = 0;
  tuning.first_patience = tuning.second_patience = 2;
  FixedPart fixed(bench.program(text), bench.runtime);
  fixed.evaluate();
  request.models = 0;
  const Request::Report report = request.report;
  const bool optimises = request.optimise != Request::Optimise::No;
  AnswerSets answers(fixed, std::move(request));
  api::ModelView model(fixed, answers);
  Solved solved;
  while (answers.next()) {
    model.refresh();
    arete::testing::Answer answer = arete::testing::answer_of(model);
    std::erase(answer.costs, 0);
    if (report != Request::Report::Models) {
      solved.answers.clear();
      answer.costs.clear();
    }
    const bool is_step = optimises && !answers.costs().empty() && !answers.is_optimum_known();
    if (!is_step) solved.answers.push_back(answer.text());
  }
  std::sort(solved.answers.begin(), solved.answers.end());
  solved.is_mixed = answers.engine()->closure().over_budget && answers.engine()->closure().instances > 0;
  return solved;
}

TEST(MixedStrategies, AgreeWithEagerGrounding) {
  // --gtest_repeat with --gtest_shuffle goes on to other programs.
  const uint64_t first =
      GTEST_FLAG_GET(shuffle) ? uint64_t{1000} * ::testing::UnitTest::GetInstance()->random_seed() : 0;
  size_t mixed = 0;
  for (uint64_t seed = first; seed < first + 1000; ++seed) {
    const std::string text = arete::testing::random_trial(seed, false).arete_text();
    const auto request = [seed](Strategy strategy) {
      Request made{.strategy = std::move(strategy)};
      made.optimise = seed % 2 == 0 ? Request::Optimise::AllBest : Request::Optimise::No;
      if (seed % 7 < 2) made.report = seed % 7 == 0 ? Request::Report::Brave : Request::Report::Cautious;
      return made;
    };
    const Solved eager = solve(text, request({Strategy::Mode::Eager}));
    for (const uint64_t budget : {2, 5, 9, 16}) {
      const Solved solved = solve(text, request({}), budget);
      ASSERT_EQ(solved.answers, eager.answers) << "seed " << seed << ", budget " << budget << '\n' << text;
      mixed += solved.is_mixed ? 1 : 0;
    }
  }
  EXPECT_GT(mixed, 500U);
}

}  // namespace
}  // namespace arete::search
