// One solver through a random history of changes and solves, against fresh solvers and against clingo.
#include <gtest/gtest.h>

#include <cstdlib>
#include <map>
#include <set>

#include "arete/solver.h"
#include "tests/support/process.h"
#include "tests/support/random/dice.h"

namespace arete::testing {
namespace {

uint64_t history_count(uint64_t usual) {
  const char* wanted = std::getenv("ARETE_HISTORIES");
  return wanted != nullptr ? std::stoull(wanted) : usual;
}

std::string some_of(Dice& dice, std::initializer_list<std::string_view> statements) {
  std::string text;
  for (const std::string_view statement : statements)
    text.append(dice.chance(50) ? statement : "").append("\n");
  return text;
}

Options random_options(Dice& dice) {
  return {.models = 0,
          .opt_mode = OptMode::OptN,
          .threads = 1,
          .grounding = dice.pick(std::vector{Grounding::Auto, Grounding::Lazy, Grounding::Eager})};
}

// The optimal answer sets, or the final consequences, as one line.
std::string answers_of(Solver& solver, const std::vector<Literal>& assumptions) {
  std::multiset<std::string> answers;
  const bool lists_all = solver.options().opt_mode == OptMode::Enum;
  solver.solve(assumptions, [&](const Model& model) {
    std::set<std::string> words;
    model.for_each_text([&](std::string_view word) { words.emplace(word); });
    if (solver.options().enum_mode != EnumMode::Auto) answers.clear();
    std::string line;
    for (const std::string& word : words) line += word + " ";
    if (model.costs().empty() || model.optimality_proven() || lists_all) answers.insert(line);
    return true;
  });
  std::string text;
  for (const std::string& answer : answers) text += "{" + answer + "}";
  return text + "\n";
}

class ChangingFacts {
 public:
  explicit ChangingFacts(uint64_t seed) : dice_(seed), solver_(random_options(dice_)) {
    rules_ = "#external on(X) : X = 1..3. { pick(X) } :- item(X).\n" +
             some_of(dice_, {"reach(1). reach(Y) :- reach(X), link(X,Y), not on(Y).",
                             "top(M) :- M = #max { X : item(X) }.", ":- pick(X), pick(Y), link(X,Y).",
                             "load(L) :- L = #sum { X : pick(X) }. :- load(L), on(X), L = X.",
                             ":~ pick(X). [2-X@1,X] :~ on(X), not pick(X). [X@0,X]", "on(3) :- pick(1).",
                             "left(X) | right(X) :- pick(X), on(X).", ":- on(1), not pick(2).",
                             "#external mode(X,V) : item(X), V = (true;free), X < 2. [V]",
                             "#external late : pick(2). [true]", "#show pick/1. #show reach/1.",
                             "#heuristic pick(X) : item(X), not pick(X+1). [X]"});
    solver_.add(rules_ + "item(1..2). link(1,2;2,3). link(3,1).");
    facts_ = {"item(1)", "item(2)", "link(1,2)", "link(2,3)", "link(3,1)"};
  }

  void change() {
    const std::string number = dice_.number(1, 3);
    const std::string fact =
        dice_.one_of({"item(" + number + ")", "link(" + number + ",1)", "link(2," + number + ")"});
    const std::string external = "on(" + number + ")";
    const int kind = dice_.between(0, 13);
    if (kind == 0) solver_.add_fact(Symbol::parse(*facts_.insert(fact).first));
    if (kind == 1) solver_.add(*facts_.insert(fact).first + ".");
    if (kind == 2 && facts_.contains(fact)) solver_.remove_fact(Symbol::parse(fact));
    if (kind == 2 && facts_.erase(fact) == 0) {
      EXPECT_THROW(solver_.remove_fact(Symbol::parse(fact)), Error);
    }
    if (kind == 3) {
      solver_.release_external(Symbol::parse(*released_.insert(external).first));
      values_[external] = false;
    }
    if (kind < 4 || kind > 9) return;
    const std::optional<bool> value = kind == 4 ? std::nullopt : std::optional(kind < 8);
    solver_.set_external(Symbol::parse(external), value);
    if (!released_.contains(external)) values_[external] = value;
  }

  // True when the solve went on from the last one.
  bool solve() {
    Options& options = solver_.options();
    options.opt_mode = dice_.between(0, 2) == 0 ? OptMode::Enum : OptMode::OptN;
    options.enum_mode = dice_.between(0, 5) == 0 ? EnumMode::Brave : EnumMode::Auto;
    options.project = dice_.between(0, 3) == 0;
    std::vector<Literal> assumptions;
    while (dice_.between(0, 2) == 0)
      assumptions.push_back(
          {Symbol::parse(dice_.one_of({"pick(1)", "pick(2)", "reach(3)"})), dice_.between(0, 1) == 0});
    if (dice_.between(0, 3) == 0) solver_.solve(assumptions, [](const Model&) { return false; });

    Solver fresh = afresh();
    EXPECT_EQ(answers_of(solver_, assumptions), answers_of(fresh, assumptions)) << rules_;
    if (solver_.result().unsatisfiable()) {
      EXPECT_TRUE(afresh().solve(solver_.result().core).unsatisfiable()) << rules_;
    }
    return solver_.statistics().reused;
  }

 private:
  // A solver that has solved another program before does not expect to be asked again, and uses no switches.
  Solver afresh() {
    Solver fresh(solver_.options());
    fresh.solve();
    fresh.add(rules_);
    for (const std::string& fact : facts_) fresh.add(fact + ".");
    for (const auto& [atom, value] : values_) fresh.set_external(Symbol::parse(atom), value);
    return fresh;
  }

  Dice dice_;
  Solver solver_;
  std::string rules_;
  std::set<std::string> facts_;
  std::set<std::string> released_;
  std::map<std::string, std::optional<bool>> values_;
};

TEST(Histories, OfFactsAndExternalsAgreeWithAFreshSolver) {
  const uint64_t count = history_count(150);
  uint64_t reused = 0;
  for (uint64_t seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    ChangingFacts history(seed);
    for (int round = 0; round < 8; ++round) {
      history.change();
      reused += history.solve() ? 1 : 0;
    }
  }
  EXPECT_GT(reused, count);
}

// Programs whose facts can change under a solver that is kept.
std::string random_rules_over_facts(Dice& dice) {
  return "node(1..5). { pick(X) } :- node(X), X < 4. reach(1). far(1,1). " +
         some_of(
             dice,
             {"reach(Y) :- reach(X), link(X,Y).", "reach(Y) :- item(Y), reach(Y-2).",
              "far(X,Y) :- link(X,Y). far(X,Z) :- far(X,Y), far(Y,Z).", "lost(X) :- node(X), not reach(X).",
              "loop(X) :- far(X,X), not item(X).", "top(M) :- M = #max { X : item(X); Y : reach(Y) }.",
              "out(X,N) :- node(X), N = #sum { Y : link(X,Y) }.", "alone(X) :- item(X), not link(X,_).",
              "many(X) :- item(X), #count { Y : far(X,Y) } > 2.", "link(X,X) :- item(X), X > 3.",
              "next(X,Y) :- pick(X), Y = #min { Z : item(Z), Z > X }.",
              "last(X,Y) :- node(X), Y = #max { Z : reach(Z), Z < X }.",
              "low(X,M) :- reach(X), M = #min { Y : far(X,Y), not item(Y) }.",
              "odd(Y) :- even(X), link(X,Y). even(Y) :- odd(X), link(X,Y). even(2).",
              ":- pick(X), pick(Y), link(X,Y), X != Y.", ":- not pick(X), reach(X), X = 3.",
              ":- pick(2), item(X), not reach(X)."}) +
         (dice.chance(15) ? "held(X) :- pick(X), item(X)." : "");
}

TEST(Histories, OfFactsUnderAKeptSolverAgreeWithAFreshOne) {
  const uint64_t count = history_count(200);
  uint64_t updated = 0;
  for (uint64_t seed = 0; seed < count && !HasFailure(); ++seed) {
    Dice dice(seed);
    const std::string rules = random_rules_over_facts(dice);
    Options options = random_options(dice);
    if (dice.chance(30)) options.tuning = {{"fewest_rows_to_walk", 0}, {"groups_before_sorting", 0}};
    Solver solver(options);
    solver.add(rules);
    std::set<std::string> facts;
    for (int round = 0; round < 10; ++round) {
      for (int changes = round == 0 ? 8 : dice.between(1, 4); changes > 0; --changes) {
        const std::string number = dice.number(1, 5);
        std::string fact = dice.chance(30) ? cat({"item(", number, ")"})
                                           : cat({"link(", number, ",", dice.number(1, 5), ")"});
        if (!facts.empty() && dice.chance(30)) fact = dice.pick(std::vector(facts.begin(), facts.end()));
        if (facts.erase(fact) > 0) {
          solver.remove_fact(Symbol::parse(fact));
        } else {
          solver.add_fact(Symbol::parse(*facts.insert(fact).first));
        }
      }
      std::string text = rules;
      for (const std::string& fact : facts) text += fact + ".";
      Solver fresh(options);
      fresh.add(text);
      ASSERT_EQ(answers_of(solver, {}), answers_of(fresh, {})) << "seed " << seed << "\n" << text;
      updated += solver.statistics().updated ? 1 : 0;
    }
  }
  EXPECT_GT(updated, count);
}

constexpr const char* kScriptStart = R"(#script (python)
from clingo import parse_term as term
def show(program):
    found = []
    def note(model):
        if model.optimality_proven or not model.cost:
            found.append("".join(sorted(str(atom) + " " for atom in model.symbols(shown=True))))
    program.solve(on_model=note)
    print("".join("{" + line + "}" for line in sorted(found)))
def main(program):
)";

// Without costs, new parts can join the solver that is there.
std::string random_plain_parts(Dice& dice) {
  return "#external e. { a; b }. at(1,0).\n" +
         some_of(dice,
                 {":- a, b, not e.", "c :- not a.", "early :- not at(2,1).", "#show at/2. #show go/1."}) +
         "#program step(t). #external q(t). { go(t) }.\n" +
         some_of(dice,
                 {"at(X+1,t) :- at(X,t-1), go(t). at(X,t) :- at(X,t-1), not go(t).", ":- q(t), not at(2,t).",
                  ":- go(t), go(t-1), a.", "seen(t) :- at(_,t), e.",
                  "l(t) :- m(t). m(t) :- l(t). l(t) :- go(t), b.", "x(t) | y(t) :- go(t), q(t).",
                  "two(t) :- #count { T : go(T) } > 1.", "n(t,N) :- N = #sum { T : go(T) }.",
                  "later(t) :- not go(t+1).", "#show f(t) : go(t), a.", "-w(t) :- not go(t). w(t) :- b."});
}

std::string random_parts(Dice& dice) {
  if (dice.chance(50)) return random_plain_parts(dice);
  return "d(1). #external e.\n" +
         some_of(dice, {"{ a(X) } :- d(X).", "b(X) :- d(X), not a(X), e.", "early :- not s(1,1).", "s(1,0).",
                        "count(N) :- N = #count { X,T : s(X,T) }.", ":~ s(X,T). [-1@2,X,T]"}) +
         "#program step(t). #external q(t).\n" +
         some_of(dice, {"{ s(1,t) } :- not q(t).", "s(X,t) :- s(X,S), S = t-1, not a(X).", "d(t+1).",
                        "u(t) :- s(_,T), T < t.", ":- q(t), not s(1,t).", "v(t) :- not s(1,t+1).",
                        "all(t) :- s(1,T) : d(T).", "1 { x(t); y(t) } 1 :- e.", "z(t) :- x(_), not y(_).",
                        "sum(t,N) :- N = #sum { X : d(X) }.", ":~ s(X,t), q(t). [X@1,t]",
                        "r(t) :- r(T), s(1,T). r(t) :- q(t)."});
}

TEST(Histories, OfPartsAgreeWithClingo) {
  const uint64_t count = history_count(150);
  uint64_t extended = 0;
  for (uint64_t seed = 0; seed < count && !HasFailure(); ++seed) {
    Dice dice(seed);
    const std::string program = random_parts(dice);
    Solver solver(random_options(dice));
    solver.add(program);
    solver.ground({{"base"}});
    std::string script = std::string(kScriptStart) + "    program.ground([('base', [])])\n";
    std::string found;
    for (int step = 1; step <= 3; ++step) {
      const std::string number = std::to_string(step);
      solver.ground({{"step", {Symbol::number(step)}}});
      script += "    program.ground([('step', [term('" + number + "')])])\n";
      for (int solves = dice.between(0, 2), done = 0; done < solves; ++done) {
        const std::string atom = dice.one_of({"e", "q(1)", "q(" + number + ")"});
        const bool truth = dice.between(0, 2) != 0;
        solver.set_external(Symbol::parse(atom), truth);
        script += "    program.assign_external(term('" + atom + (truth ? "'), True)\n" : "'), False)\n");
        script += "    show(program)\n";
        found += answers_of(solver, {});
        extended += done == 0 && solver.statistics().reused ? 1 : 0;
      }
    }
    const std::string text = script.append("#end.\n").append(program);
    const Finished run = Process({"clingo", "0", "--opt-mode=optN", "--outf=3", "--warn=none"}, text).wait();
    ASSERT_EQ(run.err, "") << text;
    EXPECT_EQ(found, run.out) << "seed " << seed << "\n" << text;
  }
  EXPECT_GT(extended, count / 10);
}

}  // namespace
}  // namespace arete::testing
