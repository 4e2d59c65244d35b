// Turns written terms and literals into expressions: numbers the variables, picks from pools, replaces
// constants, and moves intervals and calls out into ranges.
#pragma once

#include <functional>
#include <map>
#include <utility>

#include "parse/rewrite/constants.h"
#include "parse/rewrite/pools.h"
#include "parse/rewrite/workspace.h"

namespace arete::parse {

using ClauseSink = std::function<void(Clause)>;

// `side` takes the ranges that a term needs. Members throw StatementError.
class TermLowering {
 public:
  TermLowering(Workspace& workspace, Constants& constants, const ClauseSink& sink)
      : workspace_(workspace), constants_(constants), sink_(sink) {}

  void start_statement(Location location, bool reads_all_generations);
  // Runs `lower` once for each way to choose from the pools that it meets. Variables that are new in a
  // pass are local to it.
  template <class Lower>
  void for_each_choice(const Lower& lower) {
    PoolChoices choices;
    PoolChoices* const outer = std::exchange(choices_, &choices);
    const uint32_t outer_count = variable_count();
    do {
      workspace_.interrupt.check();
      lower();
      forget_variables_from(outer_count);
    } while (choices.advance());
    choices_ = outer;
  }

  uint32_t variable_count() const { return static_cast<uint32_t>(names_.size()); }
  // The most that there have been in this statement.
  uint32_t peak_variable_count() const { return peak_count_; }
  Expr fresh_variable();
  // A constant or a variable with the value of `expr`; `side` then fails where that is undefined.
  Expr simple(Expr expr, Body& side);

  Expr term(const ast::Term& term, Body& side);
  enum class Role : uint8_t { Defined, Declared, Used, Named };
  Atom atom(const ast::Term& term, Role role, Body& side);
  // A body of exactly one literal or comparison.
  Body single(const ast::Literal& literal, Body& side, Role role = Role::Used);
  // Adds the literals in the form that binds the most.
  void add_literal(const ast::Literal& literal, Body& body);
  void add_literals(const std::vector<ast::Literal>& literals, Body& body);

  void set_default_truths(Truths truths) { default_truths_ = truths; }

 private:
  Expr variable(const ast::Term& term);
  Expr call(const ast::Term& term, Body& side);
  void forget_variables_from(uint32_t count);
  const ast::Term& resolve(const ast::Term& term);
  std::vector<Expr> operands(const ast::Term& term, Body& side);
  Literal atom_literal(const ast::Literal& literal, Body& side, Role role);
  std::vector<Comparison> links(const ast::Literal& literal, Body& side);
  void add_chain(const ast::Literal& literal, Body& body);
  void set_aside_unsolvable(Expr& pattern, Body& body);
  bool has_anonymous(const Expr& expr) const;
  Expr generalise(Expr expr, std::vector<Expr>& parameters, std::vector<uint32_t>& shape) const;
  Atom project_anonymous(Atom atom);

  Workspace& workspace_;
  Constants& constants_;
  const ClauseSink& sink_;
  Location location_;
  bool reads_all_generations_ = false;
  PoolChoices* choices_ = nullptr;
  Truths default_truths_ = kFounded | kMustBeTrue;
  std::vector<Name> names_;              // by VariableId
  std::vector<VariableId> variable_of_;  // by Name
  uint32_t peak_count_ = 0;
  std::map<std::vector<uint32_t>, PredicateId> projections_;
};

// head :- body, where all variables are global.
Clause plain_clause(Atom head, Body body, Location location, Clause::Kind kind = Clause::Kind::Normal);

}  // namespace arete::parse
