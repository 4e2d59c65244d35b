// At every decision of random programs, through conflicts and restarts, the best candidate is the one that
// evaluating all directives from scratch finds.
#include <gtest/gtest.h>

#include <random>
#include <set>

#include "heuristics/guide.h"
#include "tests/heuristics/random_directives.h"
#include "tests/support/naive.h"
#include "tests/support/workbench.h"

namespace arete::heuristics {
namespace {

using parse::VariableId;
using search::AtomId;
using testing::Binding;

class NaiveDirectives {
 public:
  explicit NaiveDirectives(search::Engine& engine)
      : engine_(engine), program_(engine.fixed().program()), terms_(engine.fixed().runtime().terms) {}

  std::optional<Advice> best() {
    best_.reset();
    applicable_.clear();
    for (const parse::Rule& rule : program_.rules) add_applicable(rule);
    for (const parse::Directive& directive : program_.directives) {
      Binding binding(directive.variable_count, Value::undefined());
      testing::for_each_binding(unbound_in(directive.body, binding), kHighestNumber, binding,
                                [&] { consider(directive, binding); });
    }
    return best_;
  }

 private:
  static std::vector<VariableId> unbound_in(const parse::Body& body, const Binding& binding) {
    std::set<VariableId> variables;
    for (const parse::Literal& literal : body.literals) {
      for (const parse::Expr& argument : literal.atom.arguments) {
        if (literal.sign == parse::Sign::Positive && argument.is_variable() &&
            binding[argument.id].is_undefined()) {
          variables.insert(argument.id);
        }
      }
    }
    for (const parse::Range& range : body.ranges) variables.insert(range.variable);
    return {variables.begin(), variables.end()};
  }

  AtomId find(const parse::Atom& atom, const Binding& binding) {
    return engine_.atoms().find(atom.predicate, testing::evaluate(atom.arguments, binding, terms_).data());
  }

  Truths truth(AtomId atom) { return atom == search::kNoAtom ? search::kUnassigned : engine_.truth(atom); }

  bool holds(const parse::Body& body, const Binding& binding, bool is_rule) {
    if (!testing::all_hold(body.comparisons, body.ranges, binding, terms_)) return false;
    for (const parse::Literal& literal : body.literals) {
      const std::vector<Value> arguments = testing::evaluate(literal.atom.arguments, binding, terms_);
      if (std::count(arguments.begin(), arguments.end(), Value::undefined()) > 0) return false;
      const bool positive = literal.sign == parse::Sign::Positive;
      const Truths wanted = is_rule && positive ? parse::kFounded : literal.truths;
      if (((truth(find(literal.atom, binding)) & wanted) != 0) != positive) return false;
    }
    return true;
  }

  void add_applicable(const parse::Rule& rule) {
    if (rule.heads.empty()) return;
    Binding binding(rule.variable_count, Value::undefined());
    testing::for_each_binding(unbound_in(rule.body, binding), kHighestNumber, binding, [&] {
      if (holds(rule.body, binding, true)) applicable_.insert(find(rule.heads[0], binding));
    });
  }

  Value value(const parse::DynamicAggregate& aggregate, const Binding& outer) {
    std::vector<std::vector<Value>> tuples;
    for (const parse::DynamicAggregate::Element& element : aggregate.elements) {
      Binding binding = outer;
      testing::for_each_binding(unbound_in(element.condition, outer), kHighestNumber, binding, [&] {
        const std::vector<Value> tuple = testing::evaluate(element.tuple, binding, terms_);
        if (holds(element.condition, binding, false) && std::count(tuples.begin(), tuples.end(), tuple) == 0)
          tuples.push_back(tuple);
      });
    }
    aggregates::Reduction reduction(aggregate.function);
    for (const std::vector<Value>& tuple : tuples)
      reduction.add(aggregates::weight_of(aggregate.function, tuple, terms_), terms_);
    return reduction.value(engine_.fixed().runtime(), {});
  }

  void assign(const parse::Body& body, Binding& binding) {
    for (size_t round = 0; round < body.comparisons.size(); ++round) {
      for (const auto& [relation, left, right] : body.comparisons) {
        if (relation != parse::Relation::Equal) continue;
        if (left.is_variable() && binding[left.id].is_undefined())
          binding[left.id] = testing::evaluate(right, binding, terms_);
        if (right.is_variable() && binding[right.id].is_undefined())
          binding[right.id] = testing::evaluate(left, binding, terms_);
      }
    }
  }

  void consider(const parse::Directive& directive, Binding binding) {
    for (const parse::DynamicAggregate& aggregate : directive.aggregates) {
      binding[aggregate.result] = value(aggregate, binding);
      assign(directive.body, binding);
    }
    assign(directive.body, binding);
    const Value level = testing::evaluate(directive.level, binding, terms_);
    const Value weight = testing::evaluate(directive.weight, binding, terms_);
    const AtomId head = find(directive.head, binding);
    if (!level.is_number() || !weight.is_number() || !holds(directive.body, binding, false) ||
        !applicable_.contains(head) || (truth(head) & (parse::kFounded | parse::kFalse)) != 0) {
      return;
    }
    const Advice advice{0, head, directive.truth, level.small_number(), weight.small_number()};
    const auto key = [&](const Advice& of) {
      const search::AtomTable& atoms = engine_.atoms();
      const Symbol symbol =
          terms_.to_symbol(program_.predicates[atoms.predicate(of.head)].name, atoms.arguments(of.head));
      return std::tuple(of.level, of.weight, symbol, of.truth);
    };
    if (!best_ || key(*best_) < key(advice)) best_ = advice;
  }

  search::Engine& engine_;
  const parse::Program& program_;
  Terms& terms_;
  std::set<AtomId> applicable_;
  std::optional<Advice> best_;
};

// Small programs would never restart by themselves.
class Restless : public Guide {
 public:
  Restless(search::Engine& engine, Guidance& guidance) : Guide(engine, guidance), solver_(engine.solver()) {}

  search::Decision decide() override {
    if (++decisions_ % 23 != 0 || decisions_ > 100 || solver_.level() == 0) return Guide::decide();
    solver_.backtrack(0);
    on_restart();
    return {search::Decision::Kind::Again};
  }

 private:
  search::Solver& solver_;
  int decisions_ = 0;
};

TEST(Directives, AgreeWithNaiveEvaluationAtEveryDecision) {
  uint64_t advised = 0;
  uint64_t conflicts = 0;
  for (uint32_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
    const std::string text = joined(random_guided_program(seed));
    testing::Workbench bench;
    search::FixedPart fixed(bench.program(text, {.query_semantics = seed % 5 == 0}), bench.runtime);
    fixed.evaluate();
    search::Signs signs(fixed);
    const search::Strategy strategy{static_cast<search::Strategy::Mode>(seed % 3)};
    search::Engine engine(fixed, signs, strategy, search::close_program(fixed, signs, strategy, 0), 0);
    Guidance guidance;
    Restless guide(engine, guidance);
    NaiveDirectives naive(engine);
    const auto key = [](const std::optional<Advice>& advice) {
      return advice ? std::tuple(advice->head, advice->truth, advice->level, advice->weight)
                    : std::tuple(0U, false, 0L, 0L);
    };
    guide.on_advice = [&](const std::optional<Advice>& advice) {
      advised += advice ? 1 : 0;
      if (!HasFailure()) {
        EXPECT_EQ(key(advice), key(naive.best())) << "seed " << seed << '\n' << text;
      }
    };
    engine.solver().set_decider(&guide);
    for (int models = 0;
         models < 6 && engine.solver().search() == search::Outcome::Model && engine.solver().skip_model();)
      ++models;
    conflicts += engine.solver().counters().conflicts;
  }
  EXPECT_GT(advised, 2000U);
  EXPECT_GT(conflicts, 200U);
}

}  // namespace
}  // namespace arete::heuristics
