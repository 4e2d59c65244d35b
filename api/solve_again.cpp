// What one solve hands on to the next: its engine, its fixed atoms, or else its last answer set and nogoods.
#include <tuple>

#include "api/solve_run.h"
#include "rete/stopwatch.h"

namespace arete::api {
namespace {

// Whether they differ only in what they ask. A profile is about one engine alone.
bool can_share_run(const Options& left, const Options& right) {
  const auto key = [](const Options& it) {
    return std::tuple(std::tie(it.filter, it.seed, it.threads, it.grounding, it.k_constraints, it.k_rules,
                               it.accumulate, it.ignore_heuristics, it.query_semantics, it.heuristic_ties,
                               it.tuning, it.skipped_passes, it.shown_modifier, it.projection),
                      it.opt_mode == OptMode::Ignore, it.on_progress == nullptr);
  };
  const auto is_watched = [](const Options& it) { return it.profile || it.on_decision; };
  return key(left) == key(right) && !is_watched(left) && !is_watched(right);
}

}  // namespace

void SolveRun::follow(const SolveRun& earlier) {
  if (!earlier.is_intact_ || earlier.options_.seed != options_.seed) return;
  heritage_.answer = earlier.last_answer();
  learn_from(earlier);
}

void SolveRun::learn_from(const SolveRun& earlier) {
  if (!earlier.answers_ || earlier.propagators_ || earlier.answers_->rounds().has_nogoods()) return;
  const parse::Reader::Revision& then = earlier.revision_;
  const parse::Reader::Revision& now = input_.reader.revision();
  search::Engine* engine = earlier.answers_->engine();
  const bool is_open_to_externals =
      earlier.fixed_->program().switches_externals || then.externals == now.externals;
  if (engine == nullptr || engine->closure().is_sample || !earlier.expects_more_ || !is_open_to_externals ||
      then.generations == 0 || then.facts != now.facts || then.constants != now.constants)
    return;
  heritage_.lessons.emplace(*engine, nullptr);
  inherited_generations_ = then.generations;
}

// Search has left the answer set by now, but its phases still hold it.
std::vector<Value> SolveRun::last_answer() const {
  std::vector<Value> atoms;
  if (!answers_ || !has_answer_) return atoms;
  search::Engine& engine = *answers_->engine();
  if (search::has_domain_heuristic(*fixed_, answers_->rounds().strategy())) return atoms;
  for (const parse::PredicateId id : search::guessed_predicates(*fixed_)) {
    const rete::Memory& known = engine.atoms().known(id);
    for (rete::Row row = 0; row < known.size() && !fixed_->program().predicates[id].auxiliary; ++row) {
      const search::Lit lit = engine.atoms().literal(known.tag(row));
      const search::Solver& solver = engine.solver();
      if (solver.is_assigned(lit.var()) ? solver.is_true(lit) : solver.preferred(lit.var()) == lit)
        atoms.push_back(input_.terms.function(fixed_->program().predicates[id].name, known.values(row)));
    }
  }
  return atoms;
}

bool SolveRun::has_same_rules() const {
  return input_.reader.revision().texts == revision_.texts;
}

bool SolveRun::ask_again(const Options& options, const std::vector<Literal>& assumptions) {
  check_options(options);
  if (!is_intact_ || !answers_ || heuristic_ || !input_.propagators.entries.empty() ||
      !can_share_run(options_, options) || (!has_same_rules() && !is_extensible()))
    return false;
  before_ = counts();
  options_ = options;
  assumptions_ = assumptions;
  guidance_.counts.assign(guidance_.counts.size(), {});
  total_seconds_ = 0;
  expects_more_ = true;
  has_begun_ = finished_ = is_updated_ = is_reused_ = false;
  return true;
}

// Leaves as much of the fixed part and the engine as is right for the program now.
void SolveRun::catch_up() {
  const parse::Reader::Revision now = input_.reader.revision();
  if (!fixed_) {
    if (now != revision_) heritage_.lessons.reset();
  } else if (now.constants != revision_.constants) {
    drop_all();
  } else if (now.texts != revision_.texts) {
    is_reused_ = is_extensible() && extend();
    if (!is_reused_) drop_all();
  } else {
    const bool has_switches = !fixed_->program().external_switches.empty() || !earlier_externals_.empty();
    if ((now.externals != revision_.externals && !has_switches) ||
        (now.facts != revision_.facts && !update_facts()))
      drop_all();
    if (answers_ && !answers_->can_ask_again(request())) is_extended_ ? drop_all() : drop_engine();
    is_reused_ = answers_ != nullptr;
  }
  input_.reader.take_fact_changes();
  revision_ = now;
}

bool SolveRun::update_facts() {
  if (is_extended_) return false;
  const rete::Stopwatch stopwatch(fixed_seconds_);
  if (!update_) update_.emplace(*fixed_);
  std::vector<search::FactChange> facts;
  std::map<uint64_t, size_t> places;
  for (const auto& [atom, holds, was_stated] : input_.reader.take_fact_changes()) {
    const std::optional<parse::PredicateId> predicate = fixed_->find_predicate(atom, false);
    if (!predicate || !update_->can_change(*predicate, was_stated)) return false;
    const std::span<const Value> arguments = input_.terms.arguments_of(atom);
    const auto [place, is_new] = places.try_emplace(atom.bits(), facts.size());
    if (is_new) facts.push_back({*predicate, {arguments.begin(), arguments.end()}});
    facts[place->second].holds = holds;
  }
  is_updated_ = update_->apply(std::move(facts), [&](search::Changes& changes) {
    search::Engine* engine = answers_->engine();
    if (engine == nullptr || !engine->kept_constraints().can_follow(changes) || !answers_->end_request())
      return drop_engine();
    engine->kept_constraints().follow(changes);
  });
  return is_updated_;
}

void SolveRun::drop_engine() {
  if (!answers_) return;
  const double spent = grounding_seconds();
  heritage_.answer = last_answer();
  model_.reset();
  answers_.reset();
  has_answer_ = false;
  before_ = {.instances = before_.instances, .grounding_seconds = fixed_seconds_ - spent};
}

void SolveRun::drop_all() {
  learn_from(*this);
  drop_engine();
  update_.reset();
  fixed_.reset();
  earlier_externals_.clear();
  is_extended_ = is_updated_ = false;
}

}  // namespace arete::api
