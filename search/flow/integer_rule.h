// A rule that reads integers, taken apart: an ordinary rule that the network joins, and the arithmetic on
// integers that follows for each match.
//
// An integer travels through the join as a placeholder, in a variable of its own. Whatever the rule wrote in
// that column becomes an equation, which either defines a variable or is one more test.
#pragma once

#include "parse/program/strata.h"

namespace arete::search {

// The columns of a predicate that may hold integers, as a bit set.
using IntegerColumns = uint64_t;

// Its terms are over registers: first the arguments of the head of `joined`, then one for each definition.
struct IntegerRule {
  // The result of an aggregate is the same for equal contexts, so the context that was asked about suffices.
  struct Result {
    parse::PredicateId context;
    std::vector<parse::Expr> asked;
    std::vector<parse::Expr> found;
  };

  parse::Rule joined;
  std::vector<parse::Expr> definitions;
  std::vector<parse::Comparison> tests;
  std::vector<parse::Literal> negations;
  std::vector<Result> results;
  std::vector<parse::Atom> heads;

  IntegerColumns head_columns = 0;
  IntegerColumns copied_from_context = 0;  // of those
  bool equates = false;                    // an integer with another, or with a term that has a variable
  bool orders = false;                     // two integers
};

// No value when the rule uses an integer other than in linear arithmetic, comparisons and a normal head.
std::optional<IntegerRule> take_integers_apart(const parse::Rule& rule, const parse::Program& program,
                                               const parse::Strata& strata,
                                               std::span<const IntegerColumns> columns);

}  // namespace arete::search
