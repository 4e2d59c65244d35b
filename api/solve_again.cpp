// What one solve hands on to the next: its whole engine, or else its last answer set and nogoods.
#include <tuple>

#include "api/solve_run.h"

namespace arete::api {
namespace {

// Whether they differ only in what they ask. A run that is being watched is about one solve alone.
bool can_share_engine(const Options& left, const Options& right) {
  const auto key = [](const Options& it) {
    return std::tie(it.filter, it.seed, it.threads, it.grounding, it.k_constraints, it.k_rules, it.accumulate,
                    it.ignore_heuristics, it.query_semantics, it.heuristic_ties, it.tuning, it.skipped_passes,
                    it.shown_modifier);
  };
  const auto is_watched = [](const Options& it) { return it.profile || it.on_progress || it.on_decision; };
  return key(left) == key(right) && !is_watched(left) && !is_watched(right) &&
         (left.opt_mode == OptMode::Ignore) == (right.opt_mode == OptMode::Ignore);
}

}  // namespace

void SolveRun::follow(const SolveRun& earlier) {
  if (!earlier.is_intact_ || !earlier.answers_ || earlier.options_.seed != options_.seed) return;
  heritage_.answer = earlier.last_answer();
  const parse::Reader::Revision& then = earlier.revision_;
  search::Engine* engine = earlier.answers_->engine();
  const bool is_open_to_externals =
      !earlier.fixed_->program().external_switches.empty() || then.externals == revision_.externals;
  if (engine == nullptr || engine->closure().is_sample || !earlier.expects_more_ || !is_open_to_externals ||
      then.generations == 0 || then.facts != revision_.facts || then.constants != revision_.constants)
    return;
  heritage_.lessons.emplace(*engine, nullptr);
  inherited_generations_ = then.generations;
}

// Search has left the answer set by now, but its phases still hold it.
std::vector<Value> SolveRun::last_answer() const {
  std::vector<Value> atoms;
  if (answers_->count() == 0) return atoms;
  search::Engine& engine = *answers_->engine();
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

bool SolveRun::has_same_program() const {
  const parse::Reader::Revision& now = input_.reader.revision();
  return now.texts == revision_.texts && now.facts == revision_.facts;
}

bool SolveRun::ask_again(const Options& options, const std::vector<Literal>& assumptions) {
  check_options(options);
  if (!is_intact_ || !answers_ || heuristic_ || !has_same_program() || !can_share_engine(options_, options) ||
      (input_.reader.revision().externals != revision_.externals &&
       fixed_->program().external_switches.empty()))
    return false;
  try {
    search::Request again = request(options, assumptions);
    if (!answers_->can_ask_again(again)) return false;
    next_request_ = std::move(again);
  } catch (const Interrupted&) {
    return false;  // the new run will be cancelled
  }
  revision_ = input_.reader.revision();
  before_ = counts();
  options_ = options;
  assumptions_ = assumptions;
  guidance_.counts.assign(guidance_.counts.size(), {});
  total_seconds_ = 0;
  finished_ = false;
  is_reused_ = true;
  return true;
}

// The caller may change the program between the start of a solve and its first step.
void SolveRun::start_over_if_changed() {
  if (revision_ == input_.reader.revision()) return;
  revision_ = input_.reader.revision();
  heritage_.lessons.reset();
  next_request_.reset();
  model_.reset();
  answers_.reset();
  before_ = counts();
  is_reused_ = false;
}

}  // namespace arete::api
