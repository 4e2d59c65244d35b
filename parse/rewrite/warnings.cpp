#include "parse/rewrite/warnings.h"

#include <algorithm>
#include <unordered_map>

namespace arete::parse {
namespace {

// Each of these warnings searches all predicates.
constexpr size_t kMaxUndefinedWarnings = 20;
constexpr size_t kMaxSlips = 2;
// A predicate with more heads and facts than this is taken to match every directive.
constexpr size_t kMaxComparedHeads = 256;

// How many letters must be added, dropped, replaced or swapped; limit + 1 when it takes more than `limit`.
size_t edit_distance(std::string_view a, std::string_view b, size_t limit) {
  const auto same =
      static_cast<size_t>(std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin());
  a.remove_prefix(same);
  b.remove_prefix(same);
  if (a.empty() || b.empty()) return std::min(a.size() + b.size(), limit + 1);
  if (limit == 0) return 1;
  size_t rest = std::min({edit_distance(a.substr(1), b, limit - 1), edit_distance(a, b.substr(1), limit - 1),
                          edit_distance(a.substr(1), b.substr(1), limit - 1)});
  if (a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0]) {
    rest = std::min(rest, edit_distance(a.substr(2), b.substr(2), limit - 1));
  }
  return rest + 1;
}

const Predicate* nearest_defined(Workspace& workspace, const Predicate& wanted) {
  const std::string_view name = workspace.terms.identifier(wanted.name);
  const size_t limit = std::min(kMaxSlips, name.size() / 3);
  const std::vector<Predicate>& predicates = workspace.builder.program().predicates;
  const Predicate* nearest = nullptr;
  std::pair<size_t, int64_t> least_distance = {limit + 1, 0};
  for (PredicateId id = 0; id < predicates.size(); ++id) {
    workspace.interrupt.check();
    if (!workspace.builder.mentions(id).defined) continue;
    const std::pair distance = {edit_distance(name, workspace.terms.identifier(predicates[id].name), limit),
                                std::abs(int64_t{wanted.arity} - predicates[id].arity)};
    if (distance >= least_distance) continue;
    least_distance = distance;
    nearest = &predicates[id];
  }
  return nearest;
}

bool may_be_derived(const Terms& terms, const Atom& atom, const std::vector<const Atom*>& heads,
                    const Facts* facts) {
  const size_t fact_count = facts != nullptr ? facts->count : 0;
  if (heads.size() + fact_count > kMaxComparedHeads) return true;
  std::vector<Expr> row(atom.arguments.size());
  for (size_t i = 0; i < fact_count; ++i) {
    for (size_t column = 0; column < row.size(); ++column)
      row[column].value = facts->values[i * row.size() + column];
    if (may_be_equal(terms, atom.arguments, row)) return true;
  }
  return std::any_of(heads.begin(), heads.end(),
                     [&](const Atom* head) { return may_be_equal(terms, atom.arguments, head->arguments); });
}

}  // namespace

void warn_about_undefined_predicates(Workspace& workspace) {
  const std::vector<Predicate>& predicates = workspace.builder.program().predicates;
  size_t count = 0;
  for (PredicateId id = 0; id < predicates.size(); ++id) {
    const Mentions& mentions = workspace.builder.mentions(id);
    if (!mentions.used || mentions.defined || mentions.declared || ++count > kMaxUndefinedWarnings) continue;
    std::string cause = "no rule or fact defines " + signature_text(predicates[id], workspace.terms);
    if (const Predicate* nearest = nearest_defined(workspace, predicates[id])) {
      cause += "; did you mean " + signature_text(*nearest, workspace.terms) + "?";
    }
    workspace.diagnostics.warn(*mentions.used, cause, "atom-undefined");
  }
  if (count > kMaxUndefinedWarnings) {
    workspace.diagnostics.warn(
        {}, std::to_string(count - kMaxUndefinedWarnings) + " more predicates are used and never defined",
        "atom-undefined");
  }
}

void warn_about_parts(const Input& input, const Terms& terms, Diagnostics& diagnostics) {
  if (!input.generations.empty()) return;
  for (const Block& block : input.blocks) {
    if (block.statements.empty()) continue;
    diagnostics.warn(block.location,
                     "the part '" + std::string(terms.identifier(block.name)) +
                         "' is never grounded, so its rules are left out; see #include <incmode>");
  }
}

void warn_about_idle_directives(const Program& program, const Terms& terms, Diagnostics& diagnostics) {
  std::unordered_map<PredicateId, std::vector<const Atom*>> heads;
  for (const Directive& directive : program.directives) heads[directive.head.predicate];
  for (const Rule& rule : program.rules) {
    for (const Atom& head : rule.heads) {
      if (const auto found = heads.find(head.predicate); found != heads.end()) found->second.push_back(&head);
    }
  }
  for (const Directive& directive : program.directives) {
    const Predicate& predicate = program.predicates[directive.head.predicate];
    if (may_be_derived(terms, directive.head, heads[directive.head.predicate], predicate.facts.get()))
      continue;
    diagnostics.warn(directive.location, "no rule head matches this directive's atom of " +
                                             signature_text(predicate, terms) + ", so it never applies");
  }
}

}  // namespace arete::parse
