// Turns the head and the body of a written statement into a Clause.
#pragma once

#include "parse/rewrite/term_lowering.h"

namespace arete::parse {

// For one choice among the statement's global pools. Members throw StatementError.
class RuleLowering {
 public:
  RuleLowering(Workspace& workspace, TermLowering& terms, const ClauseSink& sink,
               const ast::Statement& statement)
      : workspace_(workspace), terms_(terms), sink_(sink), statement_(statement) {}

  // Completes a clause in which the caller has lowered all other global terms.
  void lower(Clause& clause);

 private:
  void lower_globals(Clause& clause);
  BodyAggregate guards(const ast::Aggregate& aggregate, Body& body);
  void elements(const ast::Aggregate& source, BodyAggregate& aggregate, Clause* choice);
  void element(const ast::Aggregate& source, const ast::Element& written, BodyAggregate& aggregate,
               Clause* choice);
  void conditional(const ast::Element& written, Clause& clause);
  void conditional_head(const ast::Element& written, Clause& clause);
  static void skip_undefined(std::vector<Conditional>& conjuncts);
  void add_disjunct(Body literal, Body condition, Clause& clause);
  Atom conjunction(const std::vector<Conditional>& conjuncts, const Body& condition, const Clause& clause);

  Workspace& workspace_;
  TermLowering& terms_;
  const ClauseSink& sink_;
  const ast::Statement& statement_;
};

}  // namespace arete::parse
