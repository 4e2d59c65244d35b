// Turns each kind of statement into clauses, or records what it declares.
#pragma once

#include "parse/rewrite/externals.h"
#include "parse/rewrite/output.h"

namespace arete::parse {

class StatementLowering {
 public:
  StatementLowering(Workspace& workspace, Constants& constants, const Input& input, const ClauseSink& sink)
      : workspace_(workspace),
        sink_(sink),
        terms_(workspace, constants, sink),
        externals_(workspace, input, sink),
        output_(workspace) {}

  // Throws StatementError.
  void lower(const ast::Statement& statement);
  // Only if it holds for the whole program, as `#show p/1.` does.
  bool declare(const ast::Statement& statement);
  PredicateId shown_terms() { return output_.shown_terms(); }
  // After the analysis of dependencies.
  void finish(bool has_all_statements);

 private:
  void lower_terms(const ast::Statement& statement, Clause& clause);
  void cost(const ast::Statement& statement, Clause& clause);
  void edge(const ast::Statement& statement, Clause& clause);
  void external(const ast::Statement& statement, Clause& clause);
  void heuristic(const ast::Statement& statement, Clause& clause);
  void bind_by_target(Clause& clause);

  Workspace& workspace_;
  const ClauseSink& sink_;
  TermLowering terms_;
  Externals externals_;
  Output output_;
  std::optional<PredicateId> edges_;
};

}  // namespace arete::parse
