// A checked program in the small language that the engine runs. Pools, intervals, choice bounds,
// conditional literals and the like have become plain rules over auxiliary predicates, and every
// rule is safe. An instance in which any term is undefined is dropped.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/storage/array.h"
#include "parse/program/expr.h"
#include "parse/program/relation.h"

namespace arete::parse {

using PredicateId = uint32_t;

// The facts of one predicate, row after row; a row may be repeated.
struct Facts {
  Array<Value> values;
  size_t count = 0;
};

struct Predicate {
  Name name = kTupleName;  // auxiliary names are valid identifiers that the source does not use
  uint32_t arity = 0;
  bool auxiliary = false;
  // Only says which instances of other rules are worth making. When all its possible atoms are listed,
  // they count as facts.
  bool context = false;
  // Its meaning depends on the list of possible atoms, so it is grounded in full under every strategy.
  bool needs_closing = false;
  // Fixed, and no rule that is needed reads it: it is computed only when a caller asks for it.
  bool deferred = false;
  // Its rules must stay as they are written: they are the conditions of a recursive aggregate.
  bool keeps_bodies = false;
  bool takes_facts = false;  // facts may come and go without any rewriting being done again
  bool is_updated = false;   // they have, so `facts` is out of date
  bool shown = false;
  bool projected = false;
  std::shared_ptr<const Facts> facts;  // may be null
};

// "name/arity"
std::string signature_text(const Predicate& predicate, const Terms& terms);

enum class ExternalValue : uint8_t { False, True, Free };

struct Atom {
  PredicateId predicate = 0;
  std::vector<Expr> arguments;
};

enum class Sign : uint8_t { Positive, Not, NotNot };

// The states of an atom during search, as a bit set. Only directives and modifiers ask for them.
using Truths = uint8_t;
constexpr Truths kFounded = 1;     // T
constexpr Truths kMustBeTrue = 2;  // M
constexpr Truths kFalse = 4;       // F

struct Literal {
  Atom atom;
  Sign sign = Sign::Positive;
  Truths truths = kFounded | kMustBeTrue;
};

struct Comparison {
  Relation relation = Relation::Equal;  // Equal also binds, in either direction
  Expr left;
  Expr right;
};

// variable = low..high, which binds the variable or tests it. A call `variable = @f(...)` does the same with
// its results: `low` is the term f(...), and `high` names the scope of the function.
struct Range {
  VariableId variable = 0;
  Expr low;
  Expr high;

  bool is_call() const { return high.is_constant() && high.value.has(Value::Tag::Call); }
};

struct Body {
  std::vector<Literal> literals;
  std::vector<Comparison> comparisons;
  std::vector<Range> ranges;
};

// Normal and Choice have one head. A Disjunction has several, and remains only where two of them may
// share a positive cycle: all others have been shifted.
enum class RuleKind : uint8_t { Normal, Choice, Constraint, Disjunction };

struct Shape;

struct Rule {
  RuleKind kind = RuleKind::Normal;
  std::vector<Atom> heads;
  Body body;
  uint32_t variable_count = 0;
  Location location;                   // of the whole statement that it comes from
  std::shared_ptr<const Shape> shape;  // may be null
};

enum class Function : uint8_t { Count, Sum, SumPlus, Min, Max };

// Whether more elements, without negative weights, can make "aggregate relation bound" true but never false.
constexpr bool is_monotone(Function function, Relation inequality) {
  return is_lower_bound(inequality) != (function == Function::Min);
}

// An aggregate of a rule, as a node that reads `context` and `elements` and derives `tests` and `value`.
// G stands for the first `group_size` columns, the global variables of the elements.
struct Aggregate {
  // `predicate` has the columns of `context`, and holds where the context does and
  // "aggregate relation context[bound_column]" is true. The relation is not `=`.
  struct Test {
    PredicateId predicate = 0;
    Relation relation = Relation::GreaterEqual;
    uint32_t bound_column = 0;
  };

  Function function = Function::Count;
  uint32_t group_size = 0;
  PredicateId context = 0;            // (G, bounds...): the groups and bounds that the rule asks about
  std::vector<PredicateId> elements;  // (G, tuple...): one predicate for each tuple length
  std::vector<Test> tests;
  std::optional<PredicateId> value;  // (G, result); then there are no bounds and no tests
  // An aggregate whose conditions follow from the facts is a function of G, and has a `value`. Its element
  // rules stand here, not in the program, without the context literal: variables 0 to group_size - 1 are
  // G and come bound.
  bool fixed = false;
  std::vector<Rule> fixed_elements;
  bool cyclic = false;      // a condition depends on the rule's head, through any kind of literal
  bool not_convex = false;  // it is recursive, and one of its tests is `!=`
  bool as_integer = false;  // the value may be an integer with bounds, instead of an atom for each number
  Location location;
};

// An aggregate of a directive, read from the current assignment.
struct DynamicAggregate {
  struct Element {
    std::vector<Expr> tuple;
    Body condition;  // its local variables are used nowhere else in the directive
  };
  Function function = Function::Count;
  std::vector<VariableId> group;  // the global variables of the elements
  VariableId result = 0;          // a variable of its own; the guards are comparisons in the body
  std::vector<Element> elements;
  Location location;
};

// #heuristic [T|F] head : body. [weight@level]
struct Directive {
  Atom head;
  bool truth = true;
  Body body;  // literals are Positive or Not; every Positive one binds, whatever its truths
  std::vector<DynamicAggregate> aggregates;  // a group never uses the result of a later one
  Expr weight;
  Expr level;
  uint32_t variable_count = 0;
  Location location;

  // Also those of the aggregates.
  template <class Visit>
  void for_each_literal(const Visit& visit) const {
    for (const Literal& literal : body.literals) visit(literal);
    for (const DynamicAggregate& aggregate : aggregates) {
      for (const DynamicAggregate::Element& element : aggregate.elements) {
        for (const Literal& literal : element.condition.literals) visit(literal);
      }
    }
  }
};

// #heuristic atom : body. [value@priority,kind], and the atoms of _heuristic/3 and /4.
struct Modifier {
  Expr atom;
  Body body;  // `not b` is Positive with kFalse and binds nothing that the rest does not bind
  Expr value;
  Expr priority;
  Expr kind;  // see is_modifier_kind
  uint32_t variable_count = 0;
  Location location;
};

bool is_modifier_kind(std::string_view word);

// Two guessed predicates, whose atoms make those of one external predicate true or free.
struct ExternalSwitches {
  Name name = kTupleName;
  PredicateId is_true = 0;
  PredicateId is_free = 0;
  std::vector<std::pair<PredicateId, ExternalValue>> lists;  // of the atoms that are declared with that value
};

// A pass has changed how a statement runs.
struct Rewrite {
  std::string_view pass;
  Location location;
};

struct Program {
  std::vector<Predicate> predicates;
  std::vector<Rule> rules;
  std::vector<Aggregate> aggregates;
  std::vector<Directive> directives;
  std::vector<Modifier> modifiers;
  std::vector<ExternalSwitches> external_switches;
  std::optional<PredicateId> cost;         // (level, weight, tuple); others than integers are ignored
  std::optional<PredicateId> shown_terms;  // (term)
  std::vector<std::string_view> passes;    // those that have rewritten it
  std::vector<Rewrite> rewrites;
  // No later generation has a rule for an atom that an earlier one mentions. So what holds in all answer sets
  // of the program up to this generation, or a later one, holds in those of the whole.
  uint32_t last_revising_generation = 0;
  bool has_projection = false;  // whether there is a #project; else shown atoms are projected
  bool has_edges = false;
  bool has_calls = false;
  bool switches_externals = false;  // all that are declared, if any
  bool has_query = false;           // an ASP-Core-2 query: only its instances are shown
};

// Whether no pass may join a part of the body by itself. A function must not be called with arguments that
// the rest of the body rules out, and a recursive aggregate would see the parts as atoms.
bool must_stay_whole(const Program& program, const Rule& rule);
// Predicates whose names begin with "__arete_" are the libraries' own, and never reported.
bool is_reserved(const Terms& terms, Name name);

// `prefix` with enough leading underscores that no predicate's name starts with it.
std::string unused_prefix(const Program& program, const Terms& terms, std::string prefix);

}  // namespace arete::parse
