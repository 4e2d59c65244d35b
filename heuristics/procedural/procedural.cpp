#include "heuristics/procedural/procedural.h"

#include <algorithm>
#include <utility>

namespace arete::heuristics {
namespace {

using search::Decision;

// A heuristic may try many false literals in a row, but not for ever.
constexpr uint64_t kSpareRefusals = 10'000;

}  // namespace

Procedural::Procedural(search::Engine& engine, Heuristic& heuristic)
    : engine_(engine), heuristic_(heuristic), scope_(engine.solver(), false) {}

void Procedural::note_changes(std::span<const search::AtomId> changes) {
  for (const search::AtomId atom : changes) {
    const AtomId id = atom < subscribed_ids_.size() ? subscribed_ids_[atom] : kNoId;
    if (id != kNoId && !std::exchange(entries_[id].is_changed, true)) changed_.push_back(id);
  }
}

Decision Procedural::decide() {
  ARETE_CHECK(!engine_.solver().in_conflict(), "a heuristic is asked only when propagation is quiet");
  if (phase_ == Phase::Starting) heuristic_.on_start(*this);
  phase_ = Phase::Listening;
  forget_undone_choices();
  report_events();
  for (uint64_t requests = 0;;) {
    engine_.fixed().runtime().interrupt.check();
    // Only choices wait for the end of a fallback.
    if (fallbacks_ != 0 && (commands_.empty() || std::holds_alternative<AtomLiteral>(commands_.front())))
      break;
    if (!commands_.empty()) {
      const Command command = std::move(commands_.front());
      commands_.pop_front();
      const std::optional<Decision> decision =
          std::visit([&](const auto& given) { return carry_out(given); }, command);
      if (decision) return *decision;
      continue;
    }
    // It has only asked for what holds already: it has nothing more to say about this assignment.
    if (requests > 0 && !was_refused_) break;
    if (++requests > kSpareRefusals + 2 * entries_.size())
      throw Error("the heuristic keeps choosing false literals, or unrolling what is not decided");
    was_refused_ = false;
    report_changes();
    phase_ = Phase::Choosing;
    heuristic_.on_choice_required(*this);
    phase_ = Phase::Listening;
    engine_.fixed().runtime().interrupt.check();
    if (commands_.empty()) throw Error("the heuristic was asked for a choice and gave no command");
  }
  return {};
}

std::optional<Decision> Procedural::carry_out(const AtomLiteral& literal) {
  const search::Solver& solver = engine_.solver();
  const search::Lit lit = lit_of(literal);
  if (solver.is_true(lit)) return std::nullopt;
  if (solver.is_false(lit)) {
    was_refused_ = true;
    drop_queued_choices();
    heuristic_.on_inconsistent_choice(*this, literal);
    return std::nullopt;
  }
  choices_.push_back({literal, solver.level() + 1});
  return Decision{Decision::Kind::Choice, lit};
}

std::optional<Decision> Procedural::carry_out(const Unroll& unroll) {
  search::Solver& solver = engine_.solver();
  uint32_t level = 1;
  if (unroll.atom) {
    const search::Var var = entry(*unroll.atom).lit.var();
    level = solver.is_assigned(var) ? solver.level_of(var) : solver.level() + 1;
  }
  if (level > solver.level() || solver.level() <= solver.root_level()) {
    was_refused_ = true;
    return std::nullopt;
  }
  solver.backtrack(std::max(level, solver.root_level() + 1) - 1);
  return Decision{Decision::Kind::Again};
}

std::optional<Decision> Procedural::carry_out(const FallBack& fall_back) {
  search::Solver& solver = engine_.solver();
  for (const Preference& preference : fall_back.preferences) {
    const search::Lit lit = entry(preference.atom).lit;
    if (lit.var() == search::kTrue.var()) continue;
    solver.add_activity(lit.var(), preference.activity);
    solver.set_factor(lit.var(), preference.factor);
    const int sign = std::clamp(preference.sign, -1, 1);
    solver.set_sign(lit.var(), lit.is_negative() ? -sign : sign);
    if (sign > 0) engine_.pin(lit.var());
  }
  fallbacks_ = fall_back.choices > 0 ? fall_back.choices : kForever;
  if (fallbacks_ == kForever && engine_.fixed().program().directives.empty())
    solver.set_restarts(search::Restarts::Free);
  return std::nullopt;
}

std::optional<Decision> Procedural::carry_out(const std::vector<search::Lit>& clause) {
  for (const search::Lit lit : clause) engine_.pin(lit.var());
  scope_.add_clause(clause);
  return Decision{Decision::Kind::Again};
}

void Procedural::on_conflict(std::span<const search::Lit> learned) {
  forget_undone_choices();
  drop_queued_choices();
  Conflict conflict;
  if (!choices_.empty() && choices_.back().level == engine_.solver().level())
    conflict.culprit = choices_.back().literal;
  for (const search::Lit lit : learned) {
    const AtomId id = lit.var() < by_variable_.size() ? by_variable_[lit.var()] : kNoId;
    if (id != kNoId) conflict.nogood.push_back({id, entries_[id].lit != lit});
  }
  events_.emplace_back(std::move(conflict));
}

void Procedural::on_restart() {
  drop_queued_choices();
  events_.emplace_back();
}

void Procedural::drop_queued_choices() {
  std::erase_if(commands_,
                [](const Command& command) { return std::holds_alternative<AtomLiteral>(command); });
}

void Procedural::forget_undone_choices() {
  while (!choices_.empty() &&
         !engine_.solver().has_decided(lit_of(choices_.back().literal), choices_.back().level)) {
    choices_.pop_back();
  }
}

void Procedural::report_events() {
  for (const std::optional<Conflict>& conflict : std::exchange(events_, {})) {
    if (!conflict) {
      heuristic_.on_restart(*this);
      continue;
    }
    if (conflict->culprit) heuristic_.on_inconsistent_choice(*this, *conflict->culprit);
    heuristic_.on_nogood_learned(*this, conflict->nogood);
    heuristic_.on_conflict(*this, choices_.empty() ? std::nullopt : std::optional(choices_.back().literal));
  }
}

void Procedural::report_changes() {
  for (Subscription& subscription : subscriptions_) {
    const rete::Memory& known = engine_.atoms().known(subscription.predicate);
    const Name name = engine_.fixed().program().predicates[subscription.predicate].name;
    while (subscription.announced < known.size()) {
      const rete::Row row = subscription.announced++;
      const search::AtomId atom = known.tag(row);
      const AtomId id = id_of(engine_.fixed().runtime().terms.function(name, known.values(row)), atom);
      subscribed_ids_.reach(atom, kNoId) = id;
      if (value(id)) changed_.push_back(id);
      heuristic_.on_atom(*this, id);
    }
  }
  // All that is undone comes first, so that a heuristic never holds two assignments at once.
  for (const AtomId id : changed_) {
    entries_[id].is_changed = false;
    const std::optional<bool> before = entries_[id].reported;
    if (!before || before == value(id)) continue;
    entries_[id].reported.reset();
    heuristic_.on_unrolled(*this, {id, *before});
  }
  for (const AtomId id : changed_) {
    const std::optional<bool> now = value(id);
    if (!now || entries_[id].reported) continue;
    entries_[id].reported = now;
    heuristic_.on_true(*this, {id, *now});
  }
  changed_.clear();
}

}  // namespace arete::heuristics
