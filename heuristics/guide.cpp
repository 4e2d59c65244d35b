#include "heuristics/guide.h"

#include <algorithm>

namespace arete::heuristics {

using search::Decision;
using search::Lit;

std::unique_ptr<Guide> Guide::make(search::Engine& engine, Guidance& guidance) {
  const parse::Program& program = engine.fixed().program();
  if (program.directives.empty() && program.modifiers.empty() && guidance.heuristic == nullptr &&
      !guidance.trace)
    return nullptr;
  return std::make_unique<Guide>(engine, guidance);
}

Guide::Guide(search::Engine& engine, Guidance& guidance)
    : engine_(engine),
      guidance_(guidance),
      live_(engine),
      directives_(live_, guidance.ties_by_activity),
      modifiers_(live_) {
  const parse::Program& program = engine.fixed().program();
  guidance.counts.resize(program.directives.size());
  if (guidance.heuristic != nullptr) procedural_.emplace(engine, *guidance.heuristic);
  set_restarts();
  for (PredicateId id = 0; guidance.trace && id < program.predicates.size(); ++id) engine.atoms().follow(id);
}

void Guide::set_restarts() {
  const bool has_directives = lead_ != search::Lead::None && !engine_.fixed().program().directives.empty();
  const bool is_procedural = lead_ == search::Lead::All && procedural_ && !procedural_->has_given_up();
  engine_.solver().set_restarts(has_directives || is_procedural ? search::Restarts::Guided
                                                                : search::Restarts::Free);
}

// To a heuristic, the turn of another method looks like a restart.
void Guide::set_lead(search::Lead lead) {
  if (lead == lead_) return;
  on_restart();
  lead_ = lead;
  set_restarts();
}

void Guide::retire() {
  if (procedural_) procedural_->retire();
}

Decision Guide::decide() {
  if (const Decision step = next_step(); step.kind != Decision::Kind::None) return step;
  catch_up();
  if (procedural_ && lead_ == search::Lead::All) {
    const Decision decision = procedural_->decide();
    if (decision.kind == Decision::Kind::Choice && guidance_.trace) {
      const AtomLiteral choice = procedural_->last_choice();
      trace(choice.truth, procedural_->symbol(choice.atom).to_string(), "heuristic");
    }
    if (decision.kind != Decision::Kind::None) return decision;
    procedural_->count_fallback();
  }
  const std::optional<Advice> advice = lead_ == search::Lead::None ? std::nullopt : directives_.best();
  if (engine_.on_demand().has_unseen_atoms()) return {Decision::Kind::Again};
  if (on_advice) on_advice(advice);
  if (advice) return follow(*advice);

  const Decision decision = engine_.decide_by_default();
  if (guidance_.trace &&
      (decision.kind == Decision::Kind::Choice || decision.kind == Decision::Kind::Forced)) {
    trace_default(decision.lit);
  }
  return decision;
}

void Guide::catch_up() {
  const search::Solver& solver = engine_.solver();
  for (; !made_.empty() && !solver.has_decided(made_.back().lit, made_.back().level); made_.pop_back()) {
    ++guidance_.counts[made_.back().directive].undone;
  }
  engine_.take_changes(changes_);
  live_.update(changes_);
  if (procedural_) procedural_->note_changes(changes_);
}

// To make the head true is to apply a rule for it: first what its body lacks, then the head if it is a
// choice.
Decision Guide::follow(const Advice& advice) {
  ARETE_CHECK(engine_.is_applicable(advice.head), "a directive is followed only while its head has a rule");
  const Lit head = engine_.atoms().literal(advice.head);
  engine_.is_applicable(advice.head, &steps_);
  if (advice.truth) {
    steps_.insert(steps_.begin(), head);
  } else {
    // A head that must be true cannot be made false, but this rule can be kept from deriving it.
    const Lit against = engine_.solver().is_true(head) ? ~steps_.front() : ~head;
    steps_.assign(1, against);
  }
  const Decision decision = next_step();
  ++guidance_.counts[advice.directive].decisions;
  made_.push_back({advice.directive, engine_.solver().level() + 1, decision.lit});
  if (guidance_.trace) {
    const search::FixedPart& fixed = engine_.fixed();
    const Position position =
        fixed.runtime().diagnostics.position(fixed.program().directives[advice.directive].location);
    trace(advice.truth, text_of(advice.head),
          position.file + ':' + std::to_string(position.line) + " [" + std::to_string(advice.weight) + '@' +
              std::to_string(advice.level) + ']');
  }
  return decision;
}

Decision Guide::next_step() {
  while (!steps_.empty()) {
    const Lit lit = steps_.back();
    steps_.pop_back();
    if (engine_.solver().is_false(lit)) steps_.clear();
    if (!engine_.solver().is_assigned(lit.var())) return {Decision::Kind::Choice, lit};
  }
  return {};
}

void Guide::on_conflict(std::span<const Lit> learned) {
  steps_.clear();
  if (procedural_ && lead_ == search::Lead::All) procedural_->on_conflict(learned);
}

void Guide::on_restart() {
  steps_.clear();
  if (procedural_ && lead_ == search::Lead::All) procedural_->on_restart();
}

// Equivalent atoms share a variable: name one that the user wrote.
void Guide::trace_default(Lit lit) {
  const search::AtomTable& atoms = engine_.atoms();
  search::AtomId named = search::kNoAtom;
  atoms.for_each_atom_of(lit.var(), [&](search::AtomId atom) {
    if (named == search::kNoAtom || !engine_.fixed().program().predicates[atoms.predicate(atom)].auxiliary)
      named = atom;
  });
  if (named == search::kNoAtom)
    return trace(!lit.is_negative(), "_body(" + std::to_string(lit.var()) + ')', "default");
  trace(atoms.literal(named) == lit, text_of(named), "default");
}

void Guide::trace(bool truth, const std::string& atom, const std::string& cause) const {
  guidance_.trace((truth ? "decide T " : "decide F ") + atom + " by " + cause);
}

std::string Guide::text_of(search::AtomId atom) const {
  std::string text;
  const search::AtomTable& atoms = engine_.atoms();
  engine_.fixed().runtime().terms.print(engine_.fixed().program().predicates[atoms.predicate(atom)].name,
                                        atoms.arguments(atom), text);
  return text;
}

}  // namespace arete::heuristics
