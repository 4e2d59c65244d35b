// Collects a solver's answer sets.
#include "tests/support/answer.h"

#include <algorithm>

namespace arete::testing {

std::string Answer::text() const {
  std::string text;
  for (const std::string& symbol : symbols) text.append(text.empty() ? "" : " ").append(symbol);
  if (!costs.empty()) text.append(text.empty() ? "@" : " @");
  for (const int64_t cost : costs) text.append(" ").append(std::to_string(cost));
  return text;
}

Answer answer_of(const Model& model) {
  Answer answer{.costs = model.costs()};
  model.for_each_text([&](std::string_view text) { answer.symbols.emplace(text); });
  return answer;
}

std::vector<std::string> sorted_texts(const Answers& answers) {
  std::vector<std::string> texts;
  for (const Answer& answer : answers) texts.push_back(answer.text());
  std::sort(texts.begin(), texts.end());
  return texts;
}

Answers final_answers(Solver& solver, uint64_t most) {
  const OptMode mode = solver.options().opt_mode;
  Answers answers;
  const Result result = solver.solve({}, [&](const Model& model) {
    const bool costs_count = !model.costs().empty();
    if (costs_count && mode == OptMode::Opt && !solver.options().best) answers.clear();
    if (!costs_count || mode != OptMode::OptN || model.optimality_proven())
      answers.push_back(answer_of(model));
    return --most > 0;
  });
  if (result.consequences && !answers.empty()) answers.erase(answers.begin(), answers.end() - 1);
  return answers;
}

}  // namespace arete::testing
