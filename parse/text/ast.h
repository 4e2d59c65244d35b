// A statement as it is written. It lives only while that one statement is checked or rewritten.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "parse/program/program.h"

namespace arete::parse::ast {

struct Term {
  enum class Kind : uint8_t { Value, Variable, Anonymous, Function, Operation, Interval, Pool, Call };
  Kind kind = Kind::Value;
  Operator op = Operator::Add;
  uint16_t height = 0;
  Name name = kTupleName;  // of a variable or a function; a symbolic constant is a function without operands
  Value value;
  std::vector<Term> operands;  // of a call: the function term after the @
  Location location;
};

// An atom, or a comparison. #true and #false are comparisons too. A comparison is negated only if it is a
// chain.
struct Literal {
  struct Link {
    Relation relation;
    Term term;
  };

  Term term;  // the atom, or the left side
  std::optional<Term> right;
  Relation relation = Relation::Equal;
  Sign sign = Sign::Positive;
  Truths truths = 0;  // 0 when no signs are written

  std::vector<Link> chain;  // what follows `right`, as in A < B < C

  bool is_atom() const { return !right.has_value(); }
};

// tuple : literal : condition, of which each construct has the parts that it needs.
struct Element {
  std::vector<Term> tuple;
  std::optional<Literal> literal;
  std::vector<Literal> condition;
  bool conditional = false;  // whether a colon follows the literal
};

// aggregate relation bound
struct Guard {
  Relation relation = Relation::Equal;
  Term bound;
};

struct Aggregate {
  Sign sign = Sign::Positive;
  Function function = Function::Count;
  bool counts_literals = false;  // l { ... } u
  std::vector<Guard> guards;
  std::vector<Element> elements;
  Location location;
};

struct Body {
  std::vector<Literal> literals;
  std::vector<Element> conditionals;
  std::vector<Aggregate> aggregates;
};

struct Statement {
  enum class Kind : uint8_t {
    Rule,       // head or head_aggregate
    Cost,       // terms: weight, level, tuple...
    ShowTerm,   // terms: the term
    Query,      // terms: atom
    Project,    // terms: atom
    External,   // terms: atom, perhaps its value
    Directive,  // terms: atom, weight, level; flag: the sign is T
    Modifier,   // terms: atom, value, priority, kind
    Edge,       // terms: from, to
    ShowNothing,
    ShowSignature,     // name, arity
    ProjectSignature,  // name, arity
    Defined,           // name, arity
    Constant,          // name; terms: the value; flag: [override]
    Include,           // terms: the path, or none for <incmode>
    Part,              // name; terms: the parameters
  };
  Kind kind = Kind::Rule;
  std::vector<Element> head;  // a disjunction
  std::optional<Aggregate> head_aggregate;
  std::vector<Term> terms;
  Body body;
  Name name = kTupleName;
  uint32_t arity = 0;
  bool flag = false;
  Location location;
};

}  // namespace arete::parse::ast
