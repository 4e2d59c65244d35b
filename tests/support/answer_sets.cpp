// Solves a program text in one call.
#include "tests/support/answer_sets.h"

#include "tests/support/answer.h"

namespace arete::testing {

std::string describe(const Model& model) {
  return answer_of(model).text();
}

std::vector<std::string> answer_sets(const std::string& program, Options options) {
  if (!options.models) options.models = 0;
  if (options.opt_mode == OptMode::Opt) options.opt_mode = OptMode::OptN;
  Solver solver(std::move(options));
  solver.add(program);
  return sorted_texts(final_answers(solver));
}

}  // namespace arete::testing
