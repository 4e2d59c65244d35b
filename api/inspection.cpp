#include "api/inspection.h"

#include "parse/passes/passes.h"

namespace arete::api {

parse::BuildOptions build_options(const Options& options) {
  return {.ignore_heuristics = options.ignore_heuristics,
          .query_semantics = options.query_semantics,
          .ignore_costs = options.opt_mode == OptMode::Ignore,
          .filter = options.filter,
          .shown_modifier = options.shown_modifier};
}

void choose_projection(const Options& options, parse::Program& program) {
  if (options.projection == Projection::Auto) return;
  program.has_projection = options.projection == Projection::Declared;
  for (parse::Predicate& predicate : program.predicates) predicate.projected &= program.has_projection;
}

Inspection::Inspection(Input& input, const Options& options)
    : input_(input), runtime_(input.terms, input.diagnostics, input.interrupt, options.threads) {
  runtime_.calls = &input.reader.calls();
  input.reader.calls().forget_failures();
  parse::BuildOptions listing = build_options(options);
  listing.switches_externals = listing.lists_externals = true;
  program_ = input.reader.build(listing);
}

// Hidden atoms count, so the passes that spare them are off.
search::Closure Inspection::close(search::Strategy::Mode mode) {
  const std::string skipped[] = {std::string(parse::kDemand), std::string(parse::kConnectivity)};
  parse::run_passes(program_, input_.terms, input_.interrupt, runtime_.tuning, skipped);
  search::FixedPart& fixed = fixed_.emplace(std::move(program_), runtime_);
  fixed.evaluate();
  search::Signs signs(fixed);
  return search::close_program(fixed, signs, {.mode = mode, .may_use_integers = false}, 0);
}

void Inspection::make_fixed_calls() {
  if (program_.has_calls) close(search::Strategy::Mode::Lazy);
}

std::vector<Signature> Inspection::signatures() const {
  std::vector<Signature> all;
  for (const parse::Predicate& predicate : program_.predicates) {
    if (!predicate.auxiliary && !parse::is_reserved(input_.terms, predicate.name))
      all.push_back({std::string(input_.terms.identifier(predicate.name)), predicate.arity,
                     !is_negative(predicate.name)});
  }
  return all;
}

// Those whose switches are closed.
std::vector<search::SwitchedAtom> Inspection::switched_atoms(search::Closure& closure) {
  search::FixedPart& fixed = *fixed_;
  std::vector<search::SwitchedAtom> switched;
  const auto memory_of = [&](parse::PredicateId id) -> const rete::Memory& {
    return closure.atoms_of(fixed, id);
  };
  for (const External& external : list_externals(fixed.program(), input_.terms, memory_of)) {
    const auto tag = [&](std::optional<parse::PredicateId> id) {
      rete::Memory& atoms = closure.atoms[id.value_or(0)];
      return atoms.tag(atoms.find(input_.terms.arguments_of(external.atom).data()));
    };
    const std::optional<parse::PredicateId> own = fixed.find_predicate(external.atom);
    if (!own || closure.kinds[*own] != search::Kind::Closed) continue;
    switched.push_back({tag(own), tag(external.is_true.predicate), tag(external.is_free.predicate),
                        input_.reader.external_value(external.atom).value_or(external.declared)});
  }
  return switched;
}

std::vector<PossibleAtom> Inspection::possible_atoms(const Signature& signature) {
  const Name positive = input_.terms.name(signature.name);
  const Name name = signature.positive ? positive : negated(positive);
  const auto predicate = std::ranges::find_if(program_.predicates, [&](const parse::Predicate& each) {
    return !each.auxiliary && each.name == name && each.arity == signature.arity;
  });
  if (predicate == program_.predicates.end()) return {};
  const auto id = static_cast<parse::PredicateId>(predicate - program_.predicates.begin());
  predicate->needs_closing = true;
  search::Closure closure = close(search::Strategy::Mode::Lazy);

  // An external has a rule for each switch. With a further one, it is defined.
  std::map<search::GroundAtom, size_t> rule_counts;
  for (const search::SwitchedAtom& external : switched_atoms(closure)) rule_counts[external.atom] = 0;
  closure.program.for_each_rule([&](const search::GroundProgram::RuleView& rule) {
    for (const search::GroundAtom head : rule.heads) {
      if (rule_counts.contains(head)) ++rule_counts[head];
    }
  });
  std::vector<PossibleAtom> possible;
  const rete::Memory& atoms = closure.atoms_of(*fixed_, id);
  for (rete::Row row = 0; row < atoms.size(); ++row) {
    const auto count = rule_counts.find(atoms.tag(row));
    const bool is_external = count != rule_counts.end() && count->second == 2;
    if (is_external && input_.reader.is_released(input_.terms.find_function(name, atoms.values(row))))
      continue;
    possible.push_back(
        {input_.terms.to_symbol(name, atoms.values(row)), atoms.tag(row) == search::kFactAtom, is_external});
  }
  return possible;
}

void Inspection::write_annotated_aspif(std::ostream& out) {
  search::Closure closure = close(search::Strategy::Mode::Eager);
  search::write_annotated_aspif(*fixed_, closure, switched_atoms(closure), out);
}

}  // namespace arete::api
