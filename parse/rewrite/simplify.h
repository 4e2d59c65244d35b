// Builds expressions, and works out at once what does not depend on a variable.
#pragma once

#include "parse/program/expr.h"

namespace arete::parse {

Expr make_function(Terms& terms, Name name, std::vector<Expr> operands, Location location = {});

// An undefined operation stays as it is. Throws StatementError on overflow.
Expr make_operation(Terms& terms, Operator op, std::vector<Expr> operands, Location location);

}  // namespace arete::parse
