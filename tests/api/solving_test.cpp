// Solving through the public interface: models, results, assumptions, steps and statistics.
#include "tests/api/solving.h"

namespace arete::testing {
namespace {

TEST(Models, TellShownSymbolsFromAtoms) {
  for (const Grounding grounding : kGroundings) {
    Solver solver = solver_for(
        "f(1). -n. { p(1..2) }. :- not p(1). :- p(2). h(X) :- p(X), #count { Y : p(Y) } = 1."
        "#show p/1. #show p(1). #show 7. #show (X,x) : h(X).",
        {.grounding = grounding});
    solver.start();
    const Model* model = solver.next();
    ASSERT_NE(model, nullptr);
    EXPECT_EQ(texts_of(model->symbols()), (Texts{"7", "p(1)", "(1,x)"}));
    EXPECT_EQ(describe(*model), "(1,x) 7 p(1)");
    EXPECT_EQ(texts_of(model->atoms()), (Texts{"-n", "f(1)", "h(1)", "p(1)"}));
    for (const char* atom : {"f(1)", "-n", "p(1)", "h(1)"}) EXPECT_TRUE(model->contains(term(atom))) << atom;
    for (const char* other : {"f(2)", "n", "p(2)", "p(9)", "h(2)", "p", "new(1)", "7", "(1,x)", "\"f\""})
      EXPECT_FALSE(model->contains(term(other))) << other;
    EXPECT_EQ(model->costs(), Costs{});
  }
}

TEST(Models, FollowTheFilterAndTheProjection) {
  Solver solver = solver_for("a. { b; c }.", {.models = 0, .filter = {"b/0"}});
  EXPECT_EQ(models_of(solver), (Texts{"", "", "b", "b"}));
  solver = solver_for("{ b; c }. #show b/0.", {.models = 0, .project = true});
  EXPECT_EQ(models_of(solver), (Texts{"", "b"}));
}

TEST(Results, SayWhetherAnythingIsLeft) {
  Solver solver = solver_for("{ a; b }.", {});
  Result result = solver.solve();
  EXPECT_EQ(result.models, 1U);
  EXPECT_TRUE(result.satisfiable());
  EXPECT_FALSE(result.exhausted);

  solver.options().models = 0;
  result = solver.solve();
  EXPECT_EQ(result.models, 4U);
  EXPECT_TRUE(result.exhausted);

  result = solver.solve({}, [](const Model& model) { return model.number() < 2; });
  EXPECT_EQ(result.models, 2U);
  EXPECT_FALSE(result.exhausted || result.interrupted);

  solver.add(":- a. :- not a.");
  EXPECT_TRUE(solver.solve().unsatisfiable());
}

TEST(Results, HaveTheOptimum) {
  Solver solver = solver_for("1 { a; b; c }. :~ a. [1@2,a] :~ b. [3@1,b] :~ c. [3@1,c]", {});
  const Result best = solver.solve();
  EXPECT_TRUE(best.optimum_found);
  EXPECT_EQ(best.costs, (Costs{0, 3}));

  solver.options().opt_mode = OptMode::OptN;
  Texts optimal;
  const Result all = solver.solve({}, [&](const Model& model) {
    if (!model.optimality_proven()) return true;
    optimal.push_back(describe(model));
    EXPECT_EQ(model.number(), optimal.size());
    return true;
  });
  EXPECT_THAT(optimal, ::testing::UnorderedElementsAre("b @ 0 3", "c @ 0 3"));
  EXPECT_EQ(all.optimal_models, 2U);

  solver.options() = {.models = 0, .opt_mode = OptMode::Enum, .opt_bound = {0, 6}};
  EXPECT_EQ(models_of(solver), (Texts{"b @ 0 3", "b c @ 0 6", "c @ 0 3"}));
}

TEST(Results, EndWithTheConsequences) {
  for (const auto& [mode, expected] : {std::pair{EnumMode::Brave, "a b c"}, {EnumMode::Cautious, "c"}}) {
    Solver solver = solver_for("a | b. c :- a. c :- b.", {.enum_mode = mode});
    std::string last;
    const Result result = solver.solve({}, [&](const Model& model) {
      last = describe(model);
      EXPECT_EQ(texts_of(model.atoms()), texts_of(model.symbols()));
      for (const Symbol& shown : model.symbols()) EXPECT_TRUE(model.contains(shown));
      return true;
    });
    EXPECT_TRUE(result.consequences);
    EXPECT_EQ(last, expected);
  }
}

TEST(Assumptions, MustBeAtoms) {
  EXPECT_THROW(solver_for("a.").solve({{Symbol::number(1)}}), Error);
}

TEST(Assumptions, HoldForOneSolve) {
  for (const Grounding grounding : kGroundings) {
    Solver solver =
        solver_for("f. { a; b }. c :- a, b. #show a/0. #show b/0.", {.models = 0, .grounding = grounding});
    EXPECT_EQ(models_of(solver, {{term("a")}}), (Texts{"a", "a b"}));
    EXPECT_EQ(models_of(solver, {{term("c")}}), Texts{"a b"});
    EXPECT_EQ(models_of(solver, {{term("a")}, {term("c"), false}}), Texts{"a"});
    EXPECT_EQ(models_of(solver, {{term("a")}, {term("a"), false}}), Texts{});
    EXPECT_EQ(models_of(solver, {{term("f"), false}}), Texts{});
    EXPECT_EQ(models_of(solver, {{term("unknown")}}), Texts{});
    EXPECT_EQ(models_of(solver, {{term("unknown"), false}, {term("f")}}).size(), 4U);
    EXPECT_EQ(models_of(solver).size(), 4U);
  }
}

TEST(Steps, HandOutOneModelAtATime) {
  Solver solver = solver_for("{ a; b }.");
  EXPECT_THROW(solver.next(), Error);
  solver.start({{term("a")}});
  for (const uint64_t number : {1, 2}) {
    const Model* model = solver.next();
    ASSERT_NE(model, nullptr);
    EXPECT_EQ(model->number(), number);
    EXPECT_TRUE(model->contains(term("a")));
    EXPECT_EQ(solver.result().models, number);
  }
  EXPECT_EQ(solver.next(), nullptr);
  EXPECT_EQ(solver.next(), nullptr);
  EXPECT_TRUE(solver.result().exhausted);
}

TEST(Steps, SurviveAMoveAndNewInput) {
  Solver first = solver_for("{ p(1..2) }.");
  first.start();
  ASSERT_NE(first.next(), nullptr);
  Solver second = std::move(first);
  second.add_fact(term("p(1)"));
  while (second.next() != nullptr) continue;
  EXPECT_EQ(second.result().models, 4U);
  EXPECT_EQ(models_of(second), (Texts{"p(1)", "p(1) p(2)"}));
}

TEST(Callbacks, MayThrowButNotSolve) {
  Solver solver = solver_for("{ a }.");
  EXPECT_THROW(solver.solve({}, [](const Model&) -> bool { throw std::domain_error("mine"); }),
               std::domain_error);
  EXPECT_EQ(solver.result().models, 1U);
  EXPECT_THROW(solver.solve({}, [&](const Model&) { return solver.solve().satisfiable(); }), Error);
  EXPECT_THROW(solver.solve({}, [&](const Model&) { return solver.next() != nullptr; }), Error);
  EXPECT_EQ(models_of(solver), (Texts{"", "a"}));
}

TEST(Callbacks, AHeuristicPicksTheFirstModel) {
  struct PickSeven : Heuristic {
    void on_choice_required(Search& search) override { search.choose({search.atom(term("p(7)"))}); }
  };
  Solver solver = solver_for("{ p(1..9) } = 1.", {});
  solver.set_heuristic(std::make_shared<PickSeven>());
  EXPECT_EQ(models_of(solver), Texts{"p(7)"});
}

TEST(Statistics, DescribeTheLastSolve) {
  Solver solver = solver_for("f(1..3)." + pigeons(5, 4), {.grounding = Grounding::Eager});
  EXPECT_EQ(solver.statistics().atoms, 0U);
  EXPECT_TRUE(solver.solve().unsatisfiable());
  const Statistics first = solver.statistics();
  EXPECT_EQ(first.atoms, 23U);
  EXPECT_EQ(first.fixed, Texts{"f/1"});
  EXPECT_EQ(first.closed, Texts{"in/2"});
  EXPECT_EQ(first.open, Texts{});
  EXPECT_GT(first.choices, 0U);
  EXPECT_GT(first.conflicts, 0U);
  EXPECT_GE(first.variables, 20U);
  EXPECT_GE(first.instances, 40U);
  EXPECT_GT(first.grounding_seconds, 0);
  solver.solve();
  EXPECT_EQ(solver.statistics().conflicts, first.conflicts);
}

TEST(Statistics, CountTheDecisionsOfDirectives) {
  Texts trace;
  Solver solver = solver_for("{ a }.\n#heuristic a. [1]", {});
  solver.options().on_decision = [&](std::string_view line) { trace.emplace_back(line); };
  EXPECT_EQ(models_of(solver), Texts{"a"});
  const std::vector<DirectiveStatistics> directives = solver.statistics().directives;
  ASSERT_EQ(directives.size(), 1U);
  EXPECT_EQ(directives[0].position.line, 2U);
  EXPECT_EQ(directives[0].decisions, 1U);
  EXPECT_THAT(trace.at(0), ::testing::StartsWith("decide T a by <string>:2"));
}

}  // namespace
}  // namespace arete::testing
