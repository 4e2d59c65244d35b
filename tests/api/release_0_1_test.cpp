// A program written for version 0.1.0. It must compile and pass as it is: add to it, but change nothing.
#include <arete/solver.h>
#include <gtest/gtest.h>

#include <sstream>

namespace {

class FirstRelease : public arete::Heuristic {
  void on_choice_required(arete::Search& search) override {
    const arete::AtomId two = search.atom(arete::Symbol::parse("pick(2)"));
    if (search.value(two).has_value()) return search.fall_back(1);
    search.choose({two, true});
  }
};

TEST(Release01, ALibraryProgramStillRuns) {
  using arete::Symbol;
  int warnings = 0;
  arete::Solver solver({.models = 0,
                        .opt_mode = arete::OptMode::Opt,
                        .threads = 1,
                        .grounding = arete::Grounding::Auto,
                        .on_warning = [&](const arete::Message&) { ++warnings; }});
  solver.add("#external closed. { pick(X) : item(X) } = n :- not closed, not typo. #show pick/1.", "rules");
  for (const int item : {1, 2, 3}) solver.add_fact(Symbol::function("item", {Symbol::number(item)}));
  solver.set_constant("n", Symbol::number(2));
  solver.set_external(Symbol::function("closed"), false);

  const arete::Result result =
      solver.solve({{Symbol::parse("pick(1)"), true}}, [](const arete::Model& model) {
        EXPECT_EQ(model.symbols().size(), 2U);
        EXPECT_TRUE(model.contains(Symbol::parse("item(3)")));
        return true;
      });
  EXPECT_EQ(result.models, 2U);
  EXPECT_TRUE(result.exhausted);
  EXPECT_EQ(warnings, 1);
  EXPECT_GT(solver.statistics().choices, 0U);

  solver.set_constant("n", Symbol::number(1));
  solver.set_heuristic(std::make_shared<FirstRelease>());
  solver.start();
  std::ostringstream first;
  first << solver.next()->symbols().at(0);
  EXPECT_EQ(first.str(), "pick(2)");
  while (solver.next() != nullptr) {
  }
  EXPECT_EQ(solver.result().models, 3U);

  solver.set_heuristic(nullptr);
  solver.add("#maximize { X : pick(X) }.");
  EXPECT_EQ(solver.solve().costs, std::vector<int64_t>{-3});
  EXPECT_THROW(solver.add("a :- b c."), arete::InputError);
}

}  // namespace
