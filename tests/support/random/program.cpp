// Assembles a program layer by layer: facts, guesses, rules, constraints, costs and output.
#include "tests/support/random/program.h"

#include "tests/support/random/bodies.h"
#include "tests/support/random/rules.h"
#include "tests/support/random/settings.h"

namespace arete::testing {
namespace {

class Assembler {
 public:
  explicit Assembler(uint64_t seed) : dice_(seed) {}

  Trial assemble(bool with_directives) {
    using enum Task;
    trial_.task = dice_.chance(60) ? All
                                   : dice_.pick<Task>({Optimum, Optimum, Ranked, AllOptima, AllOptima,
                                                       Project, Project, Brave, Cautious, Query});
    choose_predicates();
    add_facts();
    add_rules();
    add_declarations();
    if (trial_.task == Optimum || trial_.task == Ranked || trial_.task == AllOptima ||
        (trial_.task == All && dice_.chance(20))) {
      for (int count = dice_.between(1, 3); count > 0; --count) add(random_cost(scope(kTopLayer)));
    }
    add_output();
    if (with_directives && dice_.chance(35)) {
      for (int count = dice_.between(1, 4); count > 0; --count) {
        trial_.directives.push_back(random_directive(scope(kTopLayer)));
      }
    }
    return std::move(trial_);
  }

 private:
  Scope scope(int layer) { return {dice_, predicates_, layer}; }
  Predicate any_predicate() { return scope(kTopLayer).predicate(1, kTopLayer); }

  void add(const std::string& statement) {
    Statements& all = trial_.statements;
    all.insert(all.begin() + dice_.between(0, static_cast<int>(all.size())), statement);
  }

  void add_all(const Statements& statements) {
    for (const std::string& statement : statements) add(statement);
  }

  void choose_predicates() {
    predicates_ = {{"d", 1, 0}, {"e", 2, 0}, {"p", 1, 1}, {"q", 1, 2}, {"r", 1, 3}};
    for (int layer = 1; layer <= kTopLayer; ++layer) {
      const auto name = [&](char first) { return std::string(1, static_cast<char>(first + layer - 1)); };
      if (dice_.chance(50)) predicates_.push_back({name('x'), 0, layer});
      if (dice_.chance(40)) predicates_.push_back({name('u'), 2, layer});
      if (dice_.use("classical negation", 30)) predicates_.push_back({"-" + name('p'), 1, layer});
      if (dice_.use("primed names", 15)) predicates_.push_back({name('p') + "'", 1, layer});
      if (dice_.use("one name, two arities", 15)) predicates_.push_back({name('p'), 0, layer});
    }
  }

  void add_facts() {
    const Scope facts = scope(1);
    add(dice_.one_of({"d(1..2).", "d(1..3).", "d(1;2)."}));
    if (dice_.chance(30)) add(cat({"d(", facts.constant(), ")."}));
    for (int count = dice_.between(1, 3); count > 0; --count) {
      add(cat({"e(", facts.constant(), ",", facts.constant(), ")."}));
    }
  }

  void add_rules() {
    add_all(random_guess(scope(1), scope(1).predicate(1, 1)));
    if (dice_.chance(55)) {
      const Predicate predicate = any_predicate();
      add_all(random_guess(scope(predicate.layer), predicate));
    }
    // Some programs put all their rules in one layer, where they recurse through each other.
    const int lowest = dice_.between(1, 2);
    const int highest = dice_.between(lowest, kTopLayer);
    for (int count = dice_.between(2, 7); count > 0; --count) {
      add_all(random_rules(scope(dice_.between(lowest, highest))));
    }
    for (const Predicate& predicate : predicates_) {
      if (predicate.layer > 0 && predicate.layer <= highest && dice_.chance(50)) {
        add(random_source(scope(predicate.layer), predicate));
      }
    }
    if (dice_.use("undefined disjuncts", 15)) add(undefined_disjunct());
    if (dice_.use("counting up", 20)) add("q(X+1) :- q(X), 0 < X, X < 3.");
    if (dice_.use("reachability", 25))
      add(dice_.one_of({"q(Y) :- q(X), e(X,Y), p(Y).", "p(X) :- p(Y), e(X,Y)."}));
    while (dice_.chance(35)) add(random_constraint(scope(highest)));
  }

  // Some or all instances of a pool or an interval are undefined. Nothing reads these heads, since clingo
  // loses instances where they are recursive.
  std::string undefined_disjunct() {
    const std::string term =
        dice_.one_of({"(1..2)/0", "1/0;2/0", "2/(0..1)", "1/0;2", "(1..X)/(X-1)", "X+a;X"});
    // Under `not not`, clingo's answer for the term with two variables depends on the order of the facts.
    const bool may_negate_twice = !term.starts_with("(1..X)");
    return cat({dice_.one_of({"", "", "not ", may_negate_twice ? "not not " : ""}), "part(", term,
                ") : d(X); other", dice_.one_of({"", " :- p(_)"}), "."});
  }

  void add_declarations() {
    if (dice_.use("constants", 40))
      add(cat({"#const k = ", dice_.one_of({"2", "1+2", "f(1)", "a", "k"}), "."}));
    if (dice_.use("externals", 25)) {
      Scope external = scope(1);
      const std::string domain = external.binding_atom(external.predicate(0, 0));
      // Clingo fails on a pool here.
      add(cat({"#external ", external.simple_atom(any_predicate()), " : ", domain, "."}));
    }
    if (dice_.use("defined", 10)) add(cat({"#defined ", any_predicate().signature(), "."}));
    if (dice_.use("program parts", 10)) add("#program step(t). q(t). :- d(1). #program base.");
    if (dice_.use("includes", 6)) add("#include \"" ARETE_SOURCE_DIR "/tests/support/random/included.lp\".");
    if (dice_.use("comments", 10)) add(dice_.one_of({"% :- d(1).", "%* :- d(1). *%"}));
    if (dice_.use("modifier atoms", 6) && trial_.task != Task::Project) {
      add(cat({"_heuristic(p(X),", dice_.one_of({"sign,1", "level,X", "false,2,1"}), ") :- d(X)."}));
    }
  }

  void add_output() {
    if (trial_.task == Task::Query) {
      const Predicate predicate = any_predicate();
      const std::string arguments = predicate.arity == 2 ? dice_.one_of({"(X,Y)", "(X,X)", "(1,Y)"})
                                                         : dice_.one_of({"(X)", "(X)", "(1)"});
      trial_.query = predicate.name + (predicate.arity == 0 ? "" : arguments);
    } else if (trial_.task == Task::Project) {
      add_projection();
    } else if (dice_.chance(25)) {
      do add(show());
      while (dice_.chance(50));
    }
  }

  // What is shown must follow from what is projected, or the two solvers may print different witnesses.
  void add_projection() {
    const bool declared = dice_.chance(60);
    do {
      const std::string signature = any_predicate().signature();
      if (!declared) {
        add(cat({"#show ", signature, "."}));
      } else if (dice_.chance(60)) {
        add(cat({"#project ", signature, ". #show ", signature, "."}));
      } else {
        const std::string atom = dice_.one_of({"p(X)", "q(X)"});
        add(cat({"#project ", atom, " : e(X,_). #show. #show ", atom, " : ", atom, ", e(X,_)."}));
      }
    } while (dice_.chance(40));
  }

  std::string show() {
    if (dice_.chance(50)) return cat({dice_.one_of({"#show ", "#show"}), any_predicate().signature(), "."});
    if (dice_.chance(15)) return "#show.";
    Scope shown = scope(kTopLayer);
    const std::string body = dice_.chance(85) ? cat({" : ", random_body(shown)}) : "";
    // The parentheses keep a quotient from being read as a signature.
    return cat({"#show ", dice_.one_of({"(", "s(", "p("}), shown.expanding_term(), ")", body, "."});
  }

  Dice dice_;
  std::vector<Predicate> predicates_;
  Trial trial_;
};

}  // namespace

Trial random_trial(uint64_t seed, bool with_directives) {
  Trial trial = Assembler(seed).assemble(with_directives);
  vary_settings(trial, seed);
  return trial;
}

}  // namespace arete::testing
