// Matches a body against plain sets of rows by trying every row. It shares nothing with the network, so that
// it can check it.
#pragma once

#include <functional>
#include <vector>

#include "parse/program/program.h"

namespace arete::search {

using Tuple = std::vector<Value>;
using Tuples = std::vector<Tuple>;
using Relations = std::vector<Tuples>;  // by predicate

// The join has taken too long, or has met a number beyond 64 bits.
struct NaiveJoinGivesUp : std::exception {};

class NaiveJoin {
 public:
  using Binding = std::vector<Value>;  // by variable; undefined until bound

  NaiveJoin(Terms& terms, uint64_t most_steps) : terms_(terms), steps_left_(most_steps) {}

  // Positive literals are matched in `positive`; the others are looked up in `model`.
  void run(const parse::Body& body, const Relations& positive, const Relations& model, const Binding& start,
           const std::function<void(const Binding&)>& visit);
  // No value when a term is undefined.
  std::optional<Tuple> evaluate(const std::vector<parse::Expr>& terms, const Binding& binding);
  bool contains(const Tuples& tuples, const Tuple& tuple);

 private:
  struct Task;
  struct Equation {
    const parse::Expr* term;
    Value value;
  };

  void extend(Task& task, Binding binding, std::vector<Equation> equations, std::vector<bool> done);
  bool solve_all(const parse::Body& body, Binding& binding, std::vector<Equation>& equations);
  bool passes_tests(const Task& task, const Binding& binding);
  bool solve(const parse::Expr& term, Value value, Binding& binding, std::vector<Equation>& equations);
  Value evaluate(const parse::Expr& term, const Binding& binding);
  Value apply(parse::Operator op, Value left, Value right);
  void spend(uint64_t steps);

  Terms& terms_;
  uint64_t steps_left_;
};

}  // namespace arete::search
