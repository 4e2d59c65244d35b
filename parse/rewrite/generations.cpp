#include "parse/rewrite/generations.h"

#include <algorithm>

namespace arete::parse {

uint64_t Generations::signature_of(PredicateId predicate) const {
  return signature_key(workspace_.builder[predicate].name, workspace_.builder[predicate].arity);
}

const Generations::Version* Generations::version_of(PredicateId predicate, Location location) {
  if (!split_.contains(signature_of(predicate))) return nullptr;
  std::vector<Version>& versions = versions_[predicate];
  if (!versions.empty() && versions.back().generation == now_) return &versions.back();
  ProgramBuilder& builder = workspace_.builder;
  const Atom whole{predicate, first_variables(builder[predicate].arity)};
  const Atom derived = builder.auxiliary("derived", whole.arguments);
  const Atom known = builder.context("known", whole.arguments);
  const Atom seen = builder.auxiliary("seen", whole.arguments);
  // Until the program is finished, so that they spell the user's atom where it is counted as a term.
  builder[derived.predicate].name = builder[seen.predicate].name = builder[predicate].name;
  originals_[derived.predicate] = predicate;
  sink_(plain_clause(whole, holding(derived), location));
  sink_(plain_clause(known, holding(derived), location));
  if (!versions.empty())
    sink_(plain_clause(known, holding({versions.back().known, whole.arguments}), location));
  sink_(plain_clause(seen, conjoin(holding(known), holding(whole)), location));
  return &versions.emplace_back(Version{now_, derived.predicate, known.predicate, seen.predicate});
}

PredicateId Generations::defined(const Atom& atom, Location location) {
  pending_.emplace_back(atom, true);
  const Version* version = version_of(atom.predicate, location);
  return version != nullptr ? version->derived : atom.predicate;
}

PredicateId Generations::used(const Atom& atom, Location location) {
  if (now_ == last_) return atom.predicate;
  pending_.emplace_back(atom, false);
  const Version* version = version_of(atom.predicate, location);
  return version != nullptr ? version->seen : atom.predicate;
}

PredicateId Generations::holding_facts(PredicateId predicate, Location location) {
  const PredicateId own =
      defined({predicate, first_variables(workspace_.builder[predicate].arity)}, location);
  end_statement({});
  return own;
}

void Generations::declare(const Atom& atom, PredicateId list, Location location) {
  pending_.emplace_back(atom, true);
  const Version* version = version_of(atom.predicate, location);
  if (version == nullptr) return;
  const std::vector<Expr> columns = first_variables(atom.arguments.size());
  sink_(plain_clause({version->known, columns}, holding({list, columns}), location));
}

void Generations::end_statement(const Body& body) {
  for (auto& [atom, is_head] : pending_) {
    for (const auto& [relation, left, right] : body.comparisons) {
      const auto& [variable, value] = left.is_variable() ? std::tie(left, right) : std::tie(right, left);
      if (relation != Relation::Equal || !variable.is_variable() || !value.is_constant()) continue;
      for (Expr& argument : atom.arguments) substitute(argument, variable.id, value);
    }
    Mentions& mentions = mentions_[atom.predicate];
    (is_head ? mentions.heads : mentions.literals).push_back({now_, std::move(atom.arguments)});
  }
  pending_.clear();
}

PredicateId Generations::original(PredicateId predicate) const {
  const auto found = originals_.find(predicate);
  return found == originals_.end() ? predicate : found->second;
}

// The last generation that has a head for the atom, if that comes after the mention.
uint32_t Generations::last_to_define(const Mention& mention, const std::vector<Mention>& heads) const {
  workspace_.interrupt.check();
  for (auto head = heads.rbegin(); head != heads.rend() && head->generation > mention.generation; ++head) {
    if (may_be_equal(workspace_.terms, mention.arguments, head->arguments)) return head->generation;
  }
  return 0;
}

Generations::Signatures Generations::review() {
  Signatures missing;
  uint32_t& revising = workspace_.builder.program().last_revising_generation;
  for (const auto& [predicate, mentions] : mentions_) {
    for (const Mention& head : mentions.heads)
      revising = std::max(revising, last_to_define(head, mentions.heads));
    for (const Mention& literal : mentions.literals) {
      const uint32_t later = last_to_define(literal, mentions.heads);
      revising = std::max(revising, later);
      if (later > 0 && !split_.contains(signature_of(predicate))) missing.insert(signature_of(predicate));
    }
  }
  return missing;
}

void Generations::finish() {
  for (const auto& [predicate, versions] : versions_) {
    for (const Version& version : versions)
      workspace_.builder[version.known].needs_closing = !workspace_.dependencies.is_fixed(version.known);
  }
}

}  // namespace arete::parse
