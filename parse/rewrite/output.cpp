#include "parse/rewrite/output.h"

#include <algorithm>

#include "parse/text/statement_error.h"

namespace arete::parse {
namespace {

bool matches(const Terms& terms, std::string_view filter, Name name, size_t arity) {
  if (filter.starts_with('-') != is_negative(name)) return false;
  filter.remove_prefix(is_negative(name) ? 1 : 0);
  const size_t slash = filter.find('/');
  return filter.substr(0, slash) == terms.identifier(name) &&
         (slash == std::string_view::npos || filter.substr(slash + 1) == std::to_string(arity));
}

}  // namespace

bool Output::passes_filter(Name name, size_t arity) const {
  const std::vector<std::string>& filters = workspace_.options.filter;
  return std::any_of(filters.begin(), filters.end(), [&](const std::string& filter) {
    return matches(workspace_.terms, filter, name, arity);
  });
}

void Output::show(PredicateId predicate) {
  hide_by_default();
  workspace_.builder[predicate].shown = true;
}

Atom Output::term_atom(std::optional<PredicateId>& predicate, const char* role, Expr term) {
  if (!predicate) predicate = workspace_.builder.auxiliary(role, first_variables(1)).predicate;
  return {*predicate, {std::move(term)}};
}

std::optional<Atom> Output::show_term(Expr term) {
  const Terms& terms = workspace_.terms;
  const bool passes = workspace_.options.filter.empty() ||
                      (term.kind == Expr::Kind::Function && passes_filter(term.id, term.operands.size())) ||
                      (term.is_constant() && term.value.is_function() &&
                       passes_filter(terms.name_of(term.value), terms.arguments_of(term.value).size()));
  if (!passes) return std::nullopt;
  return term_atom(shown_terms_, "shown", std::move(term));
}

void Output::start_query(Location location) {
  bool& has_query = workspace_.builder.program().has_query;
  if (has_query) throw StatementError{location, "a program may have only one query"};
  has_query = true;
}

Atom Output::answer_query(Expr term) {
  return term_atom(answers_, "query", std::move(term));
}

void Output::finish() {
  Program& program = workspace_.builder.program();
  const std::vector<std::string>& filters = workspace_.options.filter;
  program.shown_terms = program.has_query && filters.empty() ? answers_ : shown_terms_;
  for (Predicate& predicate : program.predicates) {
    if (predicate.auxiliary || is_reserved(workspace_.terms, predicate.name)) continue;
    predicate.shown = filters.empty() ? !program.has_query && (predicate.shown || !hides_by_default_)
                                      : passes_filter(predicate.name, predicate.arity);
  }
  for (const std::string& filter : filters) {
    const auto is_named = [&](const Predicate& p) {
      return p.shown && matches(workspace_.terms, filter, p.name, p.arity);
    };
    if (!shown_terms_ && std::none_of(program.predicates.begin(), program.predicates.end(), is_named)) {
      workspace_.diagnostics.warn({}, "the filter '" + filter + "' matches no predicate");
    }
  }
}

}  // namespace arete::parse
