// An aggregate whose value is an integer, or whose weights or bounds are. No value is ever listed.
#pragma once

#include "search/grounding/integer_arithmetic.h"

namespace arete::search {

class IntegerAggregate {
 public:
  IntegerAggregate(const parse::Aggregate& aggregate, uint32_t id, Grounder& grounder);

  // Derives the tests and the value of each new context. False when there is none.
  bool derive_results();

 private:
  // One of them holds: the least or greatest of no elements is no integer.
  using Results = std::vector<IntegerArithmetic::Option>;

  Results results_of_group(std::span<const Value> key);
  Results extreme_of(std::vector<IntegerArithmetic::Option> weights);
  void derive(PredicateId predicate, const Value* arguments, GroundLiteral condition);

  const parse::Aggregate& aggregate_;
  Grounder& grounder_;
  IntegerArithmetic arithmetic_;
  rete::Meter* meter_;
  rete::Memory groups_;
  std::vector<Results> results_;  // by group
  rete::Row contexts_read_ = 0;
};

// Adds up the rows of the cost predicate for each level.
void add_integer_costs(Grounder& grounder);

}  // namespace arete::search
