// What one decision costs, by the number of candidates and by who decides.
#include "arete/solver.h"
#include "bench/layers.h"

namespace arete::bench {
namespace {

// Nothing is constrained, so the search is one decision for each candidate. Reading is not timed.
void decisions(benchmark::State& state, const std::string& directive) {
  uint64_t choices = 0;
  for (auto _ : state) {
    Solver solver({.threads = 1});
    solver.set_constant("n", Symbol::number(state.range(0)));
    solver.add("item(1..n). { pick(X) } :- item(X). " + directive);
    solver.solve();
    const Statistics statistics = solver.statistics();
    state.SetIterationTime(statistics.search_seconds);
    choices += statistics.choices;
  }
  state.counters["choices"] = per_iteration(choices);
  state.counters["per_choice"] = seconds_each(choices);
}

[[maybe_unused]] const bool kDecidersRegistered = [] {
  const std::pair<std::string, std::string> deciders[] = {
      {"vsids", ""},
      {"modifier", "#heuristic pick(X) : item(X). [X*7919\\n,true]"},
      {"directive", "#heuristic pick(X) : item(X). [X*7919\\n]"},
      {"dynamic_aggregate", "#heuristic pick(X) : item(X), N = #count { Y : pick(Y) }. [X*7919\\n@N]"}};
  for (const auto& [name, directive] : deciders) {
    benchmark::RegisterBenchmark(("heuristics/decision/" + name).c_str(), decisions, directive)
        ->ArgName("candidates")
        ->RangeMultiplier(10)
        ->Range(100, 10'000)
        ->UseManualTime()
        ->Unit(benchmark::kMicrosecond);
  }
  return true;
}();

}  // namespace
}  // namespace arete::bench
