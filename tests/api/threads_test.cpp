// Solvers and threads: cancelling in every phase, and solvers side by side.
#include <future>
#include <sstream>
#include <thread>

#include "tests/api/solving.h"

namespace arete::testing {
namespace {

constexpr const char* kEndless = "n(0). n(X+1) :- n(X).";

// Whenever the cancellation lands, it counts; the pause only lets the work get going.
std::jthread cancel_soon(Solver& solver) {
  return std::jthread([&solver] {
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    solver.cancel();
  });
}

void expect_unknown(const Result& result) {
  EXPECT_TRUE(result.interrupted);
  EXPECT_FALSE(result.satisfiable() || result.unsatisfiable() || result.exhausted);
}

TEST(Cancel, EndsAnEndlessGrounding) {
  const std::string guessed = "{ go }. :- not go. n(0) :- go. n(X+1) :- n(X).";
  for (const std::string& program : {std::string(kEndless), guessed}) {
    for (const Grounding grounding : kGroundings) {
      Solver solver = solver_for(program, {.grounding = grounding});
      const std::jthread canceller = cancel_soon(solver);
      expect_unknown(solver.solve());
      EXPECT_EQ(solver.statistics().restarts, 0U);
    }
  }
}

TEST(Cancel, EndsAParallelJoin) {
  Solver solver = solver_for("n(1..900). p(A) :- n(A), n(B), n(C), n(D), A*B + C*D < 0.", {.threads = 2});
  const std::jthread canceller = cancel_soon(solver);
  expect_unknown(solver.solve());
}

TEST(Cancel, EndsASearchAndLeavesTheSolverUsable) {
  Solver solver = solver_for(pigeons(30, 29));
  std::promise<void> searching;
  solver.options().on_decision = [&, decisions = 0](std::string_view) mutable {
    if (++decisions == 1000) searching.set_value();
  };
  const std::jthread canceller([&] {
    searching.get_future().wait();
    solver.cancel();
  });
  expect_unknown(solver.solve());
  EXPECT_GE(solver.statistics().choices, 999U);
  solver.options().on_decision = nullptr;
  EXPECT_TRUE(solver.solve({{term("in(1,1)")}, {term("in(2,1)")}}).unsatisfiable());
}

TEST(Cancel, KeepsTheModelsSoFar) {
  Solver solver = solver_for("{ p(1..60) }.");
  const Result result = solver.solve({}, [&](const Model& model) {
    if (model.number() == 3) solver.cancel();
    return true;
  });
  EXPECT_TRUE(result.interrupted);
  EXPECT_EQ(result.models, 3U);
}

TEST(Cancel, BeforeASolveEndsOnlyThatOne) {
  Solver solver = solver_for("a.");
  solver.cancel();
  expect_unknown(solver.solve());
  EXPECT_EQ(models_of(solver), Texts{"a"});
}

TEST(Cancel, SaysWhenInputWasNotAdded) {
  Solver solver;
  solver.cancel();
  EXPECT_FALSE(solver.add("b."));
  EXPECT_TRUE(solver.solve().interrupted);
  EXPECT_TRUE(solver.add("a."));
  solver.start();
  EXPECT_EQ(solver.next()->symbols(), std::vector{Symbol::function("a")});
}

TEST(Cancel, EndsTheWritingOfAnEndlessProgram) {
  Solver solver = solver_for(kEndless);
  const std::jthread canceller = cancel_soon(solver);
  std::ostringstream out;
  EXPECT_FALSE(solver.write_ground_program(out));
}

// Large enough for joins to be split: plain ones, those that build terms, aggregates, and rules with a guess.
constexpr const char* kWorthSplitting = R"(
    node(1..130). arc(A,B) :- node(A), node(B), (A*7 + B*B) \ 5 = 0.
    reach(A,B) :- arc(A,B). reach(A,C) :- reach(A,B), arc(B,C).
    detour(from(A),to(C)) :- arc(A,B), reach(B,C), not arc(A,C).
    load(A,S) :- node(A), S = #sum { C,B : reach(A,B), reach(B,C) }.
    { open(A) } :- node(A). :- not open(1). :- not open(2).
    served(C) :- open(A), reach(A,B), reach(B,C), not open(C), A + B + C > 300.)";

std::vector<Symbol> first_model(uint32_t threads, Grounding grounding) {
  Solver solver = solver_for(kWorthSplitting, {.threads = threads, .grounding = grounding, .profile = true});
  solver.start();
  const Model* model = solver.next();
  if (model == nullptr) return {};
  EXPECT_EQ(solver.profile().aggregates.at(0).parallel_batches > 0, threads > 1);
  return model->symbols();
}

TEST(Threads, GiveTheSameAtomsInTheSameOrder) {
  for (const Grounding grounding : {Grounding::Lazy, Grounding::Eager}) {
    const std::vector<Symbol> alone = first_model(1, grounding);
    EXPECT_GT(alone.size(), 5000U);
    std::future<std::vector<Symbol>> beside = std::async(std::launch::async, first_model, 2, grounding);
    EXPECT_TRUE(first_model(2, grounding) == alone);
    EXPECT_TRUE(beside.get() == alone);
  }
}

TEST(Threads, SolversShareNothing) {
  const Symbol shared = term("in(1,1)");
  const auto solve = [&](Grounding grounding) {
    Solver solver = solver_for(pigeons(7, 7), {.models = 0, .threads = 2, .grounding = grounding});
    return models_of(solver, {{shared}});
  };
  std::future<Texts> lazy = std::async(std::launch::async, solve, Grounding::Lazy);
  const Texts eager = solve(Grounding::Eager);
  EXPECT_EQ(eager.size(), 720U);
  EXPECT_EQ(lazy.get(), eager);
}

TEST(Threads, CancellingOneSolverSparesAnother) {
  Solver endless = solver_for(pigeons(30, 29));
  Solver other = solver_for("{ a; b }.");
  std::future<Result> running = std::async(std::launch::async, [&] { return endless.solve(); });
  const Result result = other.solve({}, [&](const Model&) {
    endless.cancel();
    return true;
  });
  EXPECT_EQ(result.models, 4U);
  EXPECT_FALSE(result.interrupted);
  expect_unknown(running.get());
}

}  // namespace
}  // namespace arete::testing
