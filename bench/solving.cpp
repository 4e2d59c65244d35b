// Takes instances from the examples' generator, so that benchmarks and campaigns measure the same problems.
#include "bench/solving.h"

#include <cstdio>

namespace arete::bench {
namespace {

// Empty when the generator fails.
std::string generated_instance(const std::string& example, int64_t size) {
  const std::string command = "'" ARETE_EXAMPLES "/generate.py' " + example + " " + std::to_string(size);
  FILE* pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) return "";
  std::string text;
  for (int letter = std::fgetc(pipe); letter != EOF; letter = std::fgetc(pipe))
    text += static_cast<char>(letter);
  return pclose(pipe) == 0 ? text : "";
}

}  // namespace

void solve_example(benchmark::State& state, const std::string& example, Options options) {
  const std::string instance = generated_instance(example, state.range(0));
  if (instance.empty()) return state.SkipWithError("examples/generate.py failed");
  options.threads = 1;
  Statistics statistics;
  for (auto _ : state) {
    Solver solver(options);
    solver.load(ARETE_EXAMPLES "/" + example + ".lp");
    solver.add(instance);
    if (!solver.solve().satisfiable()) return state.SkipWithError("no answer set was found");
    statistics = solver.statistics();
  }
  state.counters["instances"] = static_cast<double>(statistics.instances);
  state.counters["choices"] = static_cast<double>(statistics.choices);
  state.counters["conflicts"] = static_cast<double>(statistics.conflicts);
}

}  // namespace arete::bench
