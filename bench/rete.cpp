// The network: selection, joins, undo and threads.
#include "bench/layers.h"
#include "rete/network.h"

namespace arete::bench {
namespace {

using parse::Expr;

// h(X,Y,Z) :- left(X,Y), right(Y,Z), where only `left` changes.
rete::Query chain_query(rete::Memory& left, rete::Memory& right) {
  const Expr x = Expr::variable(0);
  const Expr y = Expr::variable(1);
  const Expr z = Expr::variable(2);
  return {.patterns = {{.memory = &left, .arguments = {x, y}, .changes = true},
                       {.memory = &right, .arguments = {y, z}}},
          .variable_count = 3,
          .outputs = {x, y, z}};
}

void fill_keys(rete::Memory& memory, int64_t keys, int64_t fan_out) {
  for (int64_t row = 0; row < keys * fan_out; ++row) append_pair(memory, row % keys, row);
}

// Each iteration sends a batch of rows, whose second columns lie below `keys`, through the query.
void feed_batches(benchmark::State& state, Layers& layers, const rete::Query& query, int64_t rows,
                  int64_t keys) {
  rete::Memory& input = *query.patterns[0].memory;
  rete::Network network(layers.runtime);
  uint64_t matches = 0;
  network.add(query, [&](const rete::Matches& batch) {
    matches += batch.count;
    return true;
  });
  rete::Network::Feed* feed = network.feed(input);
  for (auto _ : state) {
    for (int64_t row = 0; row < rows; ++row) append_pair(input, row, scattered(row, keys));
    network.grew(feed);
    network.run();
    input.truncate(0);
    rete::Network::shrank(feed);
  }
  state.counters["matches"] = per_iteration(matches);
  state.counters["per_row"] = seconds_each(state.iterations() * rows);
  state.counters["per_match"] = seconds_each(matches);
}

// h(X) :- a(X,0).
void alpha_selection(benchmark::State& state) {
  Layers layers;
  rete::Memory input(2);
  const Expr x = Expr::variable(0);
  const Expr zero = Expr::constant(Value::small(0));
  const rete::Query query{.patterns = {{.memory = &input, .arguments = {x, zero}, .changes = true}},
                          .variable_count = 1,
                          .outputs = {x}};
  feed_batches(state, layers, query, 10'000, state.range(0));
}
BENCHMARK(alpha_selection)->Name("rete/alpha")->ArgName("one_in")->Arg(1)->Arg(10)->Arg(1000);

// One row in `one_in` finds partners, and then `fan_out` of them.
void join_by_shape(benchmark::State& state) {
  constexpr int64_t kKeys = 1000;
  Layers layers;
  rete::Memory left(2);
  rete::Memory right(2);
  fill_keys(right, kKeys, state.range(1));
  feed_batches(state, layers, chain_query(left, right), 10'000, kKeys * state.range(0));
}
BENCHMARK(join_by_shape)
    ->Name("rete/join")
    ->ArgNames({"one_in", "fan_out"})
    ->ArgsProduct({{1, 10, 100}, {1, 10, 100}});

// With a threshold of almost nothing, this also shows the batch size from which threads pay.
void join_by_threads(benchmark::State& state) {
  constexpr int64_t kKeys = 20'000;
  Layers layers(state.range(1));
  layers.runtime.tuning.parallel_threshold = 1000;
  rete::Memory left(2);
  rete::Memory right(2);
  fill_keys(right, kKeys, 10);
  feed_batches(state, layers, chain_query(left, right), state.range(0), kKeys);
}
BENCHMARK(join_by_threads)
    ->Name("rete/threads")
    ->ArgNames({"rows", "threads"})
    ->ArgsProduct({{1000, 10'000, 200'000}, {1, 2, 4, 8}})
    ->UseRealTime();

// Times only the truncation of a hashed and indexed memory. What stays should not matter.
void undo_rows(benchmark::State& state) {
  const int64_t kept = state.range(0);
  const int64_t undone = state.range(1);
  Layers layers;
  rete::Memory memory(2);
  rete::Index& index = memory.index({{1}}, layers.terms);
  for (auto _ : state) {
    state.PauseTiming();
    for (int64_t row = memory.size(); row < kept + undone; ++row)
      append_pair(memory, row, scattered(row, kept));
    memory.update_hashes();
    memory.update(index);
    state.ResumeTiming();
    memory.truncate(kept);
  }
  state.counters["per_row"] = seconds_each(state.iterations() * undone);
  state.counters["bytes"] = static_cast<double>(memory.bytes());
}
BENCHMARK(undo_rows)
    ->Name("rete/undo")
    ->ArgNames({"kept", "undone"})
    ->ArgsProduct({{1000, 1'000'000}, {1000, 100'000}});

}  // namespace
}  // namespace arete::bench
