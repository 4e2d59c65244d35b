// What a benchmark needs to drive the network or an aggregate directly.
#pragma once

#include <benchmark/benchmark.h>

#include "rete/memory.h"
#include "rete/runtime.h"

namespace arete::bench {

struct Layers {
  explicit Layers(int64_t threads = 1) : runtime(terms, diagnostics, interrupt, threads) {}

  Terms terms;
  parse::Diagnostics diagnostics;
  Interrupt interrupt;
  rete::Runtime runtime;
};

inline void append_pair(rete::Memory& memory, int64_t first, int64_t second) {
  const Value row[] = {Value::small(first), Value::small(second)};
  memory.append(row);
}

// Numbers in no useful order, the same in every run.
inline int64_t scattered(int64_t index, int64_t limit) {
  return static_cast<int64_t>((static_cast<uint64_t>(index) * 0x9E3779B97F4A7C15U >> 32) % limit);
}

// These two take a total over all iterations.
inline benchmark::Counter per_iteration(uint64_t total) {
  return {static_cast<double>(total), benchmark::Counter::kAvgIterations};
}

inline benchmark::Counter seconds_each(uint64_t total) {
  return {static_cast<double>(total), benchmark::Counter::kIsRate | benchmark::Counter::kInvert};
}

}  // namespace arete::bench
