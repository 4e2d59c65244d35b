// A statement half way to rules: pools, intervals and constants are gone, and predicates and variables
// have numbers. Aggregates, conditions and complex heads are still in place.
#pragma once

#include "parse/program/program.h"

namespace arete::parse {

struct Element {
  std::vector<Expr> tuple;
  Body condition;
};

// aggregate relation bound
struct Guard {
  Relation relation = Relation::Equal;
  Expr bound;  // a constant or a variable
};

struct BodyAggregate {
  Sign sign = Sign::Positive;
  Function function = Function::Count;
  std::vector<Guard> guards;
  std::vector<Element> elements;  // no tuple is empty
  Location location;
};

// literal : condition. Pools make the literal a disjunction, and its intervals and own variables are
// read as "for some value".
struct Conditional {
  std::vector<Body> alternatives;
  Body condition;
  VariableId first_own_variable = 0;
};

struct HeadElement {
  Atom atom;
  Body condition;
};

struct Clause {
  enum class Kind : uint8_t {
    Normal,
    Constraint,
    Choice,
    Disjunction,
    Directive,  // target; terms: weight, level
    Modifier,   // target; terms: value, priority, kind
    Project,    // target, which the body holds too
    Inert,      // has no effect, but must be safe
  };
  Kind kind = Kind::Normal;
  std::vector<HeadElement> heads;
  std::optional<BodyAggregate> broken_bounds;  // of a choice: holds when they are violated
  std::optional<Atom> target;
  std::vector<Expr> terms;
  bool truth = true;

  Body body;
  std::vector<BodyAggregate> aggregates;
  std::vector<Conditional> conditionals;

  // Global variables come first. The local ones of each element start at global_count again.
  uint32_t global_count = 0;
  uint32_t variable_count = 0;
  Location location;

  // Variables that rewriting adds, from variable_count on, are global too.
  bool is_global(VariableId variable) const { return variable < global_count || variable >= variable_count; }
  bool has_plain_body() const { return aggregates.empty() && conditionals.empty(); }
};

}  // namespace arete::parse
