// Evaluation by trying every binding, which shares nothing with the planner.
#pragma once

#include <functional>
#include <vector>

#include "parse/program/program.h"

namespace arete::testing {

using Binding = std::vector<Value>;

// Undefined when an operation is.
Value evaluate(const parse::Expr& term, const Binding& binding, Terms& terms);
std::vector<Value> evaluate(const std::vector<parse::Expr>& tuple, const Binding& binding, Terms& terms);
bool all_hold(const std::vector<parse::Comparison>& comparisons, const std::vector<parse::Range>& ranges,
              const Binding& binding, Terms& terms);

// Gives the variables every combination of the numbers from 0 to `highest`.
void for_each_binding(const std::vector<parse::VariableId>& variables, int highest, Binding& binding,
                      const std::function<void()>& visit);

}  // namespace arete::testing
