// Each aggregate function by group size: incremental against a recount, and serial against parallel.
#include "aggregates/aggregate_node.h"
#include "bench/layers.h"

namespace arete::bench {
namespace {

using aggregates::Function;

constexpr int64_t kWeights = 1'000'000;

rete::Memory grouped_elements(int64_t groups, int64_t group_size) {
  rete::Memory elements(2);
  for (int64_t row = 0; row < groups * group_size; ++row)
    append_pair(elements, row / group_size, scattered(row, kWeights) - kWeights / 4);
  return elements;
}

// One element joins a group, the value is read, and the element leaves again.
void incremental(benchmark::State& state, Function function) {
  Layers layers;
  const int64_t size = state.range(0);
  rete::Memory elements = grouped_elements(1, size);
  aggregates::AggregateNode node({.function = function, .group_size = 1}, {&elements}, layers.runtime);
  node.catch_up();
  int64_t round = 0;
  for (auto _ : state) {
    append_pair(elements, 0, scattered(++round, kWeights));
    node.catch_up();
    benchmark::DoNotOptimize(node.values().value(0));
    elements.truncate(size);
    node.rewind();
  }
  state.counters["per_update"] = seconds_each(state.iterations());
}

// The same change, with the value folded anew from all elements.
void recount(benchmark::State& state, Function function) {
  Layers layers;
  const int64_t size = state.range(0);
  rete::Memory elements = grouped_elements(1, size);
  int64_t round = 0;
  for (auto _ : state) {
    append_pair(elements, 0, scattered(++round, kWeights));
    aggregates::Reduction reduction(function);
    for (rete::Row row = 0; row < elements.size(); ++row)
      reduction.add(aggregates::weight_of(function, elements.values(row).subspan(1), layers.terms),
                    layers.terms);
    benchmark::DoNotOptimize(reduction.value(layers.runtime, {}));
    elements.truncate(size);
  }
  state.counters["per_update"] = seconds_each(state.iterations());
  state.counters["per_element"] = seconds_each(state.iterations() * (size + 1));
}

// Many elements arrive at once. #min and #max stay serial whatever the threads.
void one_batch(benchmark::State& state, Function function) {
  constexpr int64_t kElements = 200'000;
  Layers layers(state.range(1));
  layers.runtime.tuning.parallel_threshold = kElements / 2;
  const int64_t groups = kElements / state.range(0);
  const rete::Memory elements = grouped_elements(groups, state.range(0));
  for (auto _ : state) {
    aggregates::AggregateNode node({.function = function, .group_size = 1}, {&elements}, layers.runtime);
    node.catch_up();
    benchmark::DoNotOptimize(node.values().value(0));
  }
  state.counters["groups"] = static_cast<double>(groups);
  state.counters["per_element"] = seconds_each(state.iterations() * kElements);
}

[[maybe_unused]] const bool kAggregatesRegistered = [] {
  using enum Function;
  const std::pair<std::string, Function> functions[] = {
      {"count", Count}, {"sum", Sum}, {"sum_plus", SumPlus}, {"min", Min}, {"max", Max}};
  for (const auto& [name, function] : functions) {
    const auto add = [function = function, prefix = "aggregates/" + name](const char* way, auto* measure) {
      return benchmark::RegisterBenchmark((prefix + way).c_str(), measure, function);
    };
    for (auto* family : {add("/incremental", incremental), add("/recount", recount)})
      family->ArgName("group_size")->Arg(10)->Arg(1000)->Arg(100'000);
    add("/batch", one_batch)
        ->ArgNames({"group_size", "threads"})
        ->ArgsProduct({{10, 1000, 100'000}, {1, 2}})
        ->UseRealTime();
  }
  return true;
}();

}  // namespace
}  // namespace arete::bench
