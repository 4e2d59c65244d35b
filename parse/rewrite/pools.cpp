#include "parse/rewrite/pools.h"

#include "parse/text/limits.h"
#include "parse/text/statement_error.h"

namespace arete::parse {
namespace {

// Counts are doubles, since they may be far beyond any integer.
double ways(const ast::Term& term);
double ways(const ast::Literal& literal);

template <class Part>
double ways(const std::vector<Part>& parts) {
  double product = 1;
  for (const Part& part : parts) product *= ways(part);
  return product;
}

double ways(const ast::Term& term) {
  if (term.kind != ast::Term::Kind::Pool) return ways(term.operands);
  double sum = 0;
  for (const ast::Term& alternative : term.operands) sum += ways(alternative);
  return sum;
}

double ways(const ast::Literal& literal) {
  double product = ways(literal.term) * (literal.right ? ways(*literal.right) : 1);
  for (const ast::Literal::Link& link : literal.chain) product *= ways(link.term);
  return literal.sign == Sign::Not ? product * static_cast<double>(1 + literal.chain.size()) : product;
}

double ways(const ast::Element& element) {
  return ways(element.tuple) * ways(element.condition) * (element.literal ? ways(*element.literal) : 1);
}

}  // namespace

size_t PoolChoices::choose(size_t count) {
  if (asked_ == choices_.size()) choices_.push_back({0, count});
  return choices_[asked_++].taken;
}

bool PoolChoices::advance() {
  asked_ = 0;
  while (!choices_.empty() && ++choices_.back().taken == choices_.back().count) choices_.pop_back();
  return !choices_.empty();
}

void check_pool_expansion(const ast::Statement& statement) {
  double clauses = ways(statement.terms) * ways(statement.body.literals);
  double elements = 1;
  const auto add_aggregate = [&](const ast::Aggregate& aggregate) {
    for (const ast::Guard& guard : aggregate.guards) clauses *= ways(guard.bound);
    for (const ast::Element& element : aggregate.elements) elements += ways(element);
  };
  for (const ast::Element& head : statement.head) {
    if (head.conditional) {
      elements += ways(head);
    } else {
      clauses *= ways(head);
    }
  }
  if (statement.head_aggregate) add_aggregate(*statement.head_aggregate);
  for (const ast::Aggregate& aggregate : statement.body.aggregates) add_aggregate(aggregate);
  for (const ast::Element& conditional : statement.body.conditionals) elements += ways(conditional);
  if (clauses * elements > kMaxPoolExpansion + (statement.location.end - statement.location.begin)) {
    throw StatementError{
        statement.location,
        "the pools of this statement have more than a million combinations; list their values as facts"};
  }
}

}  // namespace arete::parse
