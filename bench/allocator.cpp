// Solves that allocate much. Compare arete-bench, which has mimalloc, with arete-bench-malloc.
#include <dlfcn.h>

#include "bench/solving.h"

namespace arete::bench {
namespace {

void allocating(benchmark::State& state, const char* example, Grounding grounding) {
  state.SetLabel(dlsym(RTLD_DEFAULT, "mi_malloc") != nullptr ? "mimalloc" : "system");
  solve_example(state, example, {.grounding = grounding});
}

[[maybe_unused]] const bool kAllocationsRegistered = [] {
  const auto add = [](const char* example, int64_t size, Grounding grounding) {
    benchmark::RegisterBenchmark((std::string("allocator/") + example).c_str(), allocating, example,
                                 grounding)
        ->ArgName("size")
        ->Arg(size)
        ->Unit(benchmark::kMillisecond);
  };
  add("closure", 1000, Grounding::Auto);
  add("colouring", 5000, Grounding::Eager);
  add("house", 20, Grounding::Lazy);
  return true;
}();

}  // namespace
}  // namespace arete::bench
