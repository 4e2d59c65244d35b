// Terms with variables, as rules hold them after rewriting: no pools, no intervals, constants folded.
#pragma once

#include <vector>

#include "base/terms.h"
#include "parse/program/location.h"

namespace arete::parse {

using VariableId = uint32_t;

enum class Operator : uint8_t {
  Minus,
  Absolute,
  Complement,  // unary; Minus also flips the sign of a function term
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Power,
  And,
  Or,
  Xor,
};

enum class Relation : uint8_t { Less, LessEqual, Equal, NotEqual, GreaterEqual, Greater };

// Whether the relation holds between terms that Terms::compare ranks as `order`.
constexpr bool holds(Relation relation, int order) {
  constexpr uint8_t kAccepted[] = {0b001, 0b011, 0b010, 0b101, 0b110, 0b100};
  const int outcome = static_cast<int>(order >= 0) + static_cast<int>(order > 0);
  return (kAccepted[static_cast<int>(relation)] >> outcome & 1) != 0;
}

struct Expr {
  enum class Kind : uint8_t { Constant, Variable, Function, Operation };
  Kind kind = Kind::Constant;
  Operator op = Operator::Add;
  uint32_t id = 0;  // the VariableId of a variable, the Name of a function
  Value value;      // of a constant; never undefined
  std::vector<Expr> operands;
  Location location;

  static Expr constant(Value value) { return {.value = value}; }
  static Expr variable(VariableId id) { return {.kind = Kind::Variable, .id = id}; }
  bool is_constant() const { return kind == Kind::Constant; }
  bool is_variable() const { return kind == Kind::Variable; }

  template <class Visit>
  void for_each_variable(const Visit& visit) const {
    if (is_variable()) visit(id);
    for (const Expr& operand : operands) operand.for_each_variable(visit);
  }
};

// Whether the two are written alike, wherever they stand.
bool is_same(const Expr& left, const Expr& right);

// Which variables have a value, indexed by VariableId.
using Bound = std::vector<bool>;

bool is_bound(const Expr& expr, const Bound& bound);

// Whether a value for the whole expression determines all its unbound variables, read left to right:
// through functions, unary minus, a sum or difference with one bound side, and a product with a
// non-zero integer constant.
bool is_solvable(const Expr& expr, const Bound& bound);

void substitute(Expr& term, VariableId variable, const Expr& replacement);

std::vector<Expr> as_exprs(const std::vector<VariableId>& variables);
std::vector<Expr> first_variables(size_t count);

struct Arithmetic {
  enum class Status : uint8_t { Ok, Undefined, Overflow };
  Status status = Status::Ok;
  int64_t number = 0;
};

// Checked 64-bit arithmetic with clingo's rounding. A unary operator ignores `right`.
Arithmetic apply(Operator op, int64_t left, int64_t right);

struct Evaluation {
  Arithmetic::Status status = Arithmetic::Status::Ok;
  Value value;
};

// The same on any ground terms.
Evaluation apply(Terms& terms, Operator op, Value left, Value right);

}  // namespace arete::parse
