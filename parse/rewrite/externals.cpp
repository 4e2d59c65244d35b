#include "parse/rewrite/externals.h"

namespace arete::parse {

Externals::Externals(Workspace& workspace, const Input& input, const ClauseSink& sink)
    : workspace_(workspace),
      sink_(sink),
      hides_values_((input.has_costs && !workspace.options.ignore_costs) || workspace.splits_predicates) {
  const Terms& terms = workspace.terms;
  for (const auto& [bits, setting] : input.external_values) {
    settings_[signature_key(terms.name_of(setting.atom), terms.arguments_of(setting.atom).size())]
        .values.emplace_back(setting.atom, setting.value);
  }
}

// The atoms that the caller has set, or has set to `only`; none when there are no such atoms.
std::optional<Atom> Externals::table(const Settings& settings, std::optional<ExternalValue> only,
                                     uint32_t arity) {
  std::optional<Atom> row;
  for (const auto& [atom, value] : settings.values) {
    if (only && value != *only) continue;
    if (!row) row = workspace_.builder.auxiliary("set", first_variables(arity));
    workspace_.builder.add_fact(row->predicate, workspace_.terms.arguments_of(atom));
  }
  return row;
}

const Atom& Externals::never(Location location) {
  if (never_) return *never_;
  const Atom& atom = never_.emplace(workspace_.builder.auxiliary("never", {}));
  sink_(plain_clause(atom, {}, location, Clause::Kind::Choice));
  workspace_.builder.add_constraint(holding(atom), location);
  return atom;
}

void Externals::add_switches(PredicateId predicate, const Atom& listed, ExternalValue value,
                             Location location) {
  ProgramBuilder& builder = workspace_.builder;
  const auto [entry, is_new] = switches_.try_emplace(predicate, builder.program().external_switches.size());
  if (is_new) {
    const Atom is_true = builder.auxiliary("true", listed.arguments);
    const Atom is_free = builder.auxiliary("free", listed.arguments);
    builder.program().external_switches.push_back(
        {builder[predicate].name, is_true.predicate, is_free.predicate});
    sink_(plain_clause({predicate, listed.arguments}, holding(is_true), location));
    sink_(plain_clause({predicate, listed.arguments}, holding(is_free), location, Clause::Kind::Choice));
  }
  ExternalSwitches& switches = builder.program().external_switches[entry->second];
  switches.lists.emplace_back(listed.predicate, value);
  for (const PredicateId guessed : {switches.is_true, switches.is_free})
    sink_(plain_clause({guessed, listed.arguments}, holding(listed), location, Clause::Kind::Choice));
}

std::optional<PredicateId> Externals::declare(PredicateId predicate, ExternalValue value, Location location) {
  if (const auto known = lists_.find({predicate, value}); known != lists_.end()) return known->second;
  const uint32_t arity = workspace_.builder[predicate].arity;
  Settings& settings = settings_[signature_key(workspace_.builder[predicate].name, arity)];
  settings.declared = true;
  const bool switches = workspace_.options.switches_externals;
  if (value == ExternalValue::False && settings.values.empty() && !hides_values_ && !switches)
    return std::nullopt;

  const Atom listed = workspace_.builder.context("external", first_variables(arity));
  lists_[{predicate, value}] = listed.predicate;
  if (switches) {
    add_switches(predicate, listed, value, location);
    return listed.predicate;
  }
  const auto derive = [&](ExternalValue how, Body guard) {
    if (hides_values_)
      append(guard, holding(never(location), how == ExternalValue::False ? Sign::Positive : Sign::Not));
    sink_(plain_clause({predicate, listed.arguments}, conjoin(holding(listed), guard), location,
                       how == ExternalValue::Free ? Clause::Kind::Choice : Clause::Kind::Normal));
  };
  if (hides_values_) derive(ExternalValue::False, {});
  for (const ExternalValue how : {ExternalValue::True, ExternalValue::Free}) {
    if (const std::optional<Atom> set = table(settings, how, arity)) derive(how, holding(*set));
  }
  if (value != ExternalValue::False) {
    const std::optional<Atom> set = table(settings, std::nullopt, arity);
    derive(value, set ? holding(*set, Sign::Not) : Body());
  }
  return listed.predicate;
}

void Externals::finish() {
  for (const auto& [declaration, list] : lists_) {
    workspace_.builder[list].needs_closing = !workspace_.dependencies.is_fixed(list);
  }
  workspace_.builder.program().switches_externals = workspace_.options.switches_externals;
}

void Externals::warn_about_undeclared() const {
  for (const auto& [signature, settings] : settings_) {
    if (settings.declared) continue;
    std::string atom;
    workspace_.terms.print(settings.values.front().first, atom);
    workspace_.diagnostics.warn({}, "no #external declares " + atom + ", so its value is ignored");
  }
}

}  // namespace arete::parse
