// A solve after some facts have gone and come back, against the number of those facts.
#include "arete/solver.h"
#include "bench/layers.h"

namespace arete::bench {
namespace {

constexpr int64_t kNodes = 50'000;

Symbol link(int64_t number) {
  return Symbol::function("link", {Symbol::number(number / 3), Symbol::number(scattered(number, kNodes))});
}

void update(benchmark::State& state, const char* rules) {
  Solver solver({.threads = 1});
  solver.add(rules);
  for (int64_t number = 0; number < 3 * kNodes; ++number) solver.add_fact(link(number));
  solver.solve();
  int64_t first = 0;
  const auto change_and_solve = [&](void (Solver::*change)(const Symbol&)) {
    for (int64_t i = 0; i < state.range(0); ++i) (solver.*change)(link((first + 7 * i) % (3 * kNodes)));
    solver.solve();
  };
  const auto round = [&] {
    change_and_solve(&Solver::remove_fact);
    change_and_solve(&Solver::add_fact);
    first += 1009;
  };
  round();  // builds the indexes that updates need
  for (auto _ : state) round();
  state.counters["per_fact"] = seconds_each(state.iterations() * 2 * state.range(0));
  state.counters["updated"] = solver.statistics().updated ? 1 : 0;
}

[[maybe_unused]] const bool kUpdatesRegistered = [] {
  const std::pair<const char*, const char*> programs[] = {
      {"updates/reachability", "reach(0). reach(Y) :- reach(X), link(X,Y). #show."},
      {"updates/totals",
       "group(0..99). total(G,S) :- group(G), S = #sum { Y,X : link(X,Y), G = X\\100 }."
       "most(M) :- M = #max { S : total(_,S) }. #show most/1."}};
  for (const auto& [name, rules] : programs) {
    benchmark::RegisterBenchmark(name, update, rules)
        ->ArgName("facts")
        ->RangeMultiplier(10)
        ->Range(1, 10'000)
        ->Unit(benchmark::kMillisecond);
  }
  return true;
}();

}  // namespace
}  // namespace arete::bench
