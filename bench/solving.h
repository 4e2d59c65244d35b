// Benchmarks of whole solves, on the examples and their generated instances.
#pragma once

#include <benchmark/benchmark.h>

#include <string>

#include "arete/solver.h"

namespace arete::bench {

// Times the way to the first answer set of an instance of the size state.range(0), on one thread.
void solve_example(benchmark::State& state, const std::string& example, Options options);

}  // namespace arete::bench
