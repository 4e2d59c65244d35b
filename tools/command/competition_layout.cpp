// The output of the ASP competitions: answers as facts, and a word for the verdict.
#include <fmt/format.h>

#include "tools/command/layout.h"

namespace arete::command {
namespace {

class CompetitionLayout final : public Layout {
 public:
  explicit CompetitionLayout(Output& output) : output_(output) {}

  void answer(const Answer& answer, bool with_symbols, bool with_costs) override {
    if (with_symbols) {
      output_.write("ANSWER\n");
      for (size_t i = 0; i < answer.size(); ++i)
        output_.write(fmt::format("{}{}.", i == 0 ? "" : " ", answer.symbol(i)));
      output_.write("\n");
    }
    if (with_costs) output_.write(fmt::format("COST {}\n", fmt::join(answer.costs, " ")));
  }

  void end(const Outcome& outcome) override {
    const Result& result = outcome.result;
    if (result.optimum_found) output_.write("OPTIMUM\n");
    if (!result.satisfiable()) output_.write(result.unsatisfiable() ? "INCONSISTENT\n" : "UNKNOWN\n");
  }

 private:
  Output& output_;
};

}  // namespace

std::unique_ptr<Layout> competition_layout(Output& output) {
  return std::make_unique<CompetitionLayout>(output);
}

}  // namespace arete::command
