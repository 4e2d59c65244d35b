// Copies the rules of a fixed component so that they derive only the atoms that are asked about (magic sets).
#pragma once

#include <map>

#include "parse/passes/pass.h"
#include "parse/program/strata.h"

namespace arete::parse {

// The columns of a predicate that a question gives, as a bit set.
using Columns = uint64_t;

std::vector<Expr> select_columns(const std::vector<Expr>& arguments, Columns columns);

class DemandedCopies {
 public:
  struct Copy {
    PredicateId answers;    // has the columns of the original
    PredicateId questions;  // has the given columns
  };

  DemandedCopies(PassContext& context, const Strata& strata, ComponentId component);

  Copy copy_of(PredicateId predicate, Columns given);
  // Makes the rules of all copies. No value when recursion would ask for a whole predicate.
  std::optional<std::vector<Rule>> finish();

 private:
  bool is_own(const Literal& literal) const;
  std::vector<Rule> rules_of(PredicateId predicate);
  bool pass_questions_on(Rule rule, Columns given, Copy copy);
  bool factor(const std::vector<Rule>& rules, Columns given, Copy copy);

  PassContext& context_;
  const Strata& strata_;
  ComponentId component_;
  std::map<std::pair<PredicateId, Columns>, Copy> copies_;
  std::vector<std::pair<PredicateId, Columns>> waiting_;
  std::vector<Rule> rules_;
};

}  // namespace arete::parse
