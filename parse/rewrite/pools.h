// Expands pools without copying terms: a statement is lowered once for each way to choose among them.
#pragma once

#include "parse/text/ast.h"

namespace arete::parse {

// Counts through the choices like an odometer. Each pass must ask in the same order as the one before,
// as far as the answers are the same.
class PoolChoices {
 public:
  size_t choose(size_t count);
  const ast::Term& choose(const ast::Term& pool) { return pool.operands[choose(pool.operands.size())]; }
  // False after the last pass.
  bool advance();

 private:
  struct Choice {
    size_t taken;
    size_t count;
  };
  std::vector<Choice> choices_;
  size_t asked_ = 0;
};

// Throws StatementError when the pools multiply beyond the limit.
void check_pool_expansion(const ast::Statement& statement);

}  // namespace arete::parse
