// Unit propagation, and each grounding strategy on graph colouring and house reconfiguration.
#include "bench/layers.h"
#include "bench/solving.h"
#include "search/core/solver.h"

namespace arete::bench {
namespace {

// Each variable follows from the `width` - 1 before it, so one decision propagates to all.
void unit_propagation(benchmark::State& state) {
  using search::Lit;
  const Interrupt interrupt;
  search::Solver solver(interrupt, 0);
  std::vector<search::Var> chain(state.range(0));
  for (search::Var& variable : chain) variable = solver.add_variable(false);
  solver.enqueue(chain[0]);
  solver.set_sign(chain[0], 1);
  for (int64_t i = 1; i < state.range(0); ++i) {
    std::vector<Lit> clause{Lit::positive(chain[i])};
    for (int64_t back = 1; back < state.range(1) && back <= i; ++back)
      clause.push_back(Lit::negative(chain[i - back]));
    solver.add_clause(clause);
  }
  for (auto _ : state) {
    solver.search();
    if (!solver.is_true(Lit::positive(chain.back()))) return state.SkipWithError("the chain broke off");
    solver.backtrack(0);
  }
  state.counters["choices"] = per_iteration(solver.counters().choices);
  state.counters["per_literal"] = seconds_each(state.iterations() * chain.size());
}
BENCHMARK(unit_propagation)
    ->Name("search/propagation")
    ->ArgNames({"variables", "width"})
    ->ArgsProduct({{1000, 100'000}, {2, 3, 8}});

[[maybe_unused]] const bool kStrategiesRegistered = [] {
  const std::pair<const char*, Options> strategies[] = {
      {"auto", {}},
      {"eager", {.grounding = Grounding::Eager}},
      {"strict", {.grounding = Grounding::Lazy}},
      {"strict_accumulate", {.accumulate = true}},
      {"constraints_1", {.k_constraints = 1}},
      {"constraints_inf", {.k_constraints = kUnlimited}},
      {"permissive", {.k_constraints = kUnlimited, .k_rules = kUnlimited}},
      {"permissive_accumulate", {.k_constraints = kUnlimited, .k_rules = kUnlimited, .accumulate = true}}};
  const auto add = [&](const std::string& example, int64_t small, int64_t large) {
    for (const auto& [name, options] : strategies) {
      const std::string title = "search/grounding/" + example + "/" + name;
      benchmark::RegisterBenchmark(title.c_str(), solve_example, example, options)
          ->ArgName("size")
          ->Arg(small)
          ->Arg(large)
          ->Unit(benchmark::kMillisecond);
    }
  };
  add("colouring", 100, 500);
  add("house", 2, 6);
  return true;
}();

}  // namespace
}  // namespace arete::bench
