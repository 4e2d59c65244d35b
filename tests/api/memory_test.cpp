// Solving again and again takes no more memory, and any allocation may fail. This file replaces operator new
// for the whole test program, to count and to refuse.
#include <malloc.h>

#include <atomic>
#include <cstdlib>
#include <new>

#include "tests/api/solving.h"

namespace {

// Operator new can reach nothing but globals.
std::atomic<size_t> live_bytes = 0;
thread_local int64_t allocations_left = -1;  // negative: no limit

}  // namespace

[[gnu::noinline]] void* operator new(size_t size, const std::nothrow_t& /*unused*/) noexcept {
  if (allocations_left == 0) return nullptr;
  --allocations_left;
  void* block = std::malloc(size + (size == 0 ? 1 : 0));
  live_bytes += malloc_usable_size(block);
  return block;
}

[[gnu::noinline]] void* operator new(size_t size) {
  void* block = operator new(size, std::nothrow);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
  live_bytes -= malloc_usable_size(block);
  std::free(block);
}

[[gnu::noinline]] void operator delete(void* block, size_t /*size*/) noexcept {
  operator delete(block);
}

namespace arete::testing {
namespace {

constexpr const char* kOfEveryKind = R"(
    item(1..3). { take(I) } :- item(I). box(f(I)) :- take(I).
    left | right :- take(1). left :- right. right :- left.
    :- #sum { I : take(I) } > 4. :- #count { B : box(B) } < 1.
    :~ take(I). [-I] #heuristic take(I) : item(I), not T take(I). [I])";

// The bytes that a thousand rounds add, once every kind of round has run.
template <class Round>
int64_t growth(const Round& round) {
  for (const Grounding grounding : kGroundings) round(grounding);
  const size_t before = live_bytes;
  for (int count = 0; count < 1000; ++count) round(kGroundings[count % 3]);
  return static_cast<int64_t>(live_bytes - before);
}

// The allocator may round the same request differently.
constexpr int64_t kRounding = 1000;

TEST(Memory, StaysLevelOverAThousandSolves) {
  Solver solver = solver_for(kOfEveryKind, {});
  EXPECT_LT(growth([&](Grounding grounding) {
              solver.options().grounding = grounding;
              EXPECT_EQ(solver.solve({{term("take(1)")}}).costs, Costs{-4});
            }),
            kRounding);
}

TEST(Memory, StaysLevelWhileNewFactsComeAndGo) {
  Solver solver = solver_for("seen(f(X)) :- event(X). n(N) :- N = #count { X : seen(X) }. { a }.", {});
  const auto event = [](int round) { return term("event(e" + std::to_string(round) + ")"); };
  solver.add_fact(event(0));
  size_t early_peak = 0;
  for (int round = 1; round <= 20'000; ++round) {
    solver.remove_fact(event(round - 1));
    solver.add_fact(event(round));
    ASSERT_TRUE(solver.solve().satisfiable());
    if (round <= 4000) early_peak = std::max<size_t>(early_peak, live_bytes);
    ASSERT_LE(live_bytes, early_peak + early_peak / 4) << round;
  }
}

TEST(Memory, StaysLevelOverAThousandSolvers) {
  EXPECT_LT(growth([](Grounding grounding) {
              EXPECT_EQ(solver_for(kOfEveryKind, {.grounding = grounding}).solve().costs, Costs{-4});
            }),
            kRounding);
}

// No value when memory ran out. It stays out until the solver has been destroyed.
std::optional<Result> solve_within(int64_t allocations, Grounding grounding) {
  std::optional<Result> result;
  allocations_left = allocations;
  try {
    result = solver_for(kOfEveryKind, {.grounding = grounding}).solve();
  } catch (const std::bad_alloc&) {
    result.reset();
  }
  allocations_left = -1;
  return result;
}

TEST(Memory, MayRunOutAtAnyAllocation) {
  for (const Grounding grounding : {Grounding::Lazy, Grounding::Eager}) {
    int64_t allowed = 0;
    std::optional<Result> result;
    for (; !result; ++allowed) {
      const size_t before = live_bytes;
      result = solve_within(allowed, grounding);
      ASSERT_TRUE(result || live_bytes == before) << "a leak after " << allowed << " allocations";
    }
    EXPECT_GT(allowed, 500);
    EXPECT_EQ(result.value_or(Result{}).costs, Costs{-4});
  }
}

}  // namespace
}  // namespace arete::testing
