// Decides what is shown: by #show, by a query, or by the caller's filter, each overruling the one before.
#pragma once

#include "parse/rewrite/workspace.h"

namespace arete::parse {

class Output {
 public:
  explicit Output(Workspace& workspace) : workspace_(workspace) {}

  void hide_by_default() { hides_by_default_ = true; }
  void show(PredicateId predicate);
  // The head of a rule that shows the term; none when the filter hides it.
  std::optional<Atom> show_term(Expr term);
  PredicateId shown_terms() { return term_atom(shown_terms_, "shown", {}).predicate; }
  Atom answer_query(Expr term);
  // Throws StatementError for a second query.
  void start_query(Location location);

  void finish();

 private:
  bool passes_filter(Name name, size_t arity) const;
  Atom term_atom(std::optional<PredicateId>& predicate, const char* role, Expr term);

  Workspace& workspace_;
  bool hides_by_default_ = false;
  std::optional<PredicateId> shown_terms_;
  std::optional<PredicateId> answers_;
};

}  // namespace arete::parse
