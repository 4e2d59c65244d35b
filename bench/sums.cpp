// Bounds on sums: the cost of one update and of one explanation, and named sums against listed values.
#include "bench/layers.h"
#include "bench/solving.h"
#include "search/core/weight_constraints.h"
#include "search/integers/linear_constraints.h"

namespace arete::bench {
namespace {

using search::Lit;

struct WeightedChoices {
  explicit WeightedChoices(int64_t count) {
    for (int64_t i = 0; i < count; ++i) {
      terms.push_back({Lit::positive(solver.add_variable()), 1 + scattered(i, 100)});
      solver.set_sign(terms.back().lit.var(), 1);
      total += terms.back().weight;
    }
  }

  // Decides the terms true, one by one, until the bound falsifies the rest.
  void descend(benchmark::State& state) {
    for (auto _ : state) {
      if (solver.search() != search::Outcome::Model) return state.SkipWithError("there is no model");
      solver.backtrack(0);
    }
    state.counters["per_update"] = seconds_each(state.iterations() * terms.size());
  }

  void limit(search::WeightConstraints& weights, int64_t most) const {
    std::vector<search::WeightedLit> left_out = terms;
    for (search::WeightedLit& term : left_out) term.lit = ~term.lit;
    weights.add_at_least(search::kTrue, left_out, total - most);
  }

  Interrupt interrupt;
  search::Solver solver{interrupt, 0};
  std::vector<search::WeightedLit> terms;
  int64_t total = 0;
};

void weight_update(benchmark::State& state) {
  WeightedChoices choices(state.range(0));
  search::WeightConstraints weights(choices.solver);
  choices.limit(weights, choices.total / 2);
  choices.descend(state);
}

void linear_update(benchmark::State& state) {
  WeightedChoices choices(state.range(0));
  search::LinearConstraints linear(choices.solver);
  const search::LinearSum rest{{{linear.add_variable(0, choices.total / 2), -1}}, choices.terms};
  search::LinearSum opposite;
  opposite.add(rest, -1);
  linear.add_at_most_zero(search::kTrue, rest);
  linear.add_at_most_zero(search::kTrue, opposite);
  choices.descend(state);
}

// Assuming all terms is refuted by a core that explains the bound.
void explanation(benchmark::State& state) {
  WeightedChoices choices(state.range(0));
  search::WeightConstraints weights(choices.solver);
  choices.limit(weights, choices.total / 2);
  std::vector<Lit> all;
  all.reserve(choices.terms.size());
  for (const search::WeightedLit& term : choices.terms) all.push_back(term.lit);
  for (auto _ : state) {
    choices.solver.backtrack(0);
    choices.solver.assume(all);
    if (choices.solver.search() != search::Outcome::Refuted) return state.SkipWithError("all terms fit");
  }
  state.counters["core"] = static_cast<double>(choices.solver.core().size());
  state.counters["per_term"] = seconds_each(state.iterations() * all.size());
}

[[maybe_unused]] const bool kSumsRegistered = [] {
  for (auto* family : {benchmark::RegisterBenchmark("sums/weight_update", weight_update),
                       benchmark::RegisterBenchmark("sums/linear_update", linear_update),
                       benchmark::RegisterBenchmark("sums/explanation", explanation)})
    family->ArgName("terms")->Arg(100)->Arg(10'000);
  const std::pair<const char*, Options> ways[] = {
      {"sums/named/integers", {}}, {"sums/named/listed", {.skipped_passes = {"integer-sums"}}}};
  for (const auto& [name, options] : ways) {
    benchmark::RegisterBenchmark(name, solve_example, "vans", options)
        ->ArgName("size")
        ->Arg(6)
        ->Arg(12)
        ->Unit(benchmark::kMillisecond);
  }
  return true;
}();

}  // namespace
}  // namespace arete::bench
