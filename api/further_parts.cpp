// Grounds further parts into the solver that has the earlier ones.
//
// A part sees only the atoms that are known when it is grounded. So the new generations are a program of
// their own, whose predicates begin with those atoms. If it has no rule for one of them, its completion can
// be added to the old one, and all that was learned still holds.
#include "api/inspection.h"
#include "api/solve_run.h"
#include "parse/passes/passes.h"
#include "rete/stopwatch.h"

namespace arete::api {
namespace {

// Each of these is about the atoms of all generations at once.
bool stands_alone(const parse::Program& program) {
  return !program.cost && program.directives.empty() && program.modifiers.empty() &&
         !program.has_projection && !program.has_query && !program.has_edges && program.switches_externals &&
         std::ranges::none_of(program.predicates, &parse::Predicate::deferred);
}

}  // namespace

bool SolveRun::is_extensible() const {
  const parse::Reader::Revision& now = input_.reader.revision();
  return revision_.generations > 0 && now.facts == revision_.facts && now.constants == revision_.constants &&
         answers_ && answers_->engine() != nullptr && answers_->engine()->closure().is_plain() &&
         stands_alone(fixed_->program());
}

parse::Carried SolveRun::carried() const {
  const parse::Program& program = fixed_->program();
  parse::Carried carried{.generations = revision_.generations,
                         .has_shown_terms = program.shown_terms.has_value()};
  for (parse::PredicateId id = 0; id < program.predicates.size(); ++id) {
    const parse::Predicate& predicate = program.predicates[id];
    if (!predicate.auxiliary)
      carried.predicates.push_back({predicate.name, predicate.arity, !fixed_->is_fixed(id)});
  }
  return carried;
}

// One that has been released needs no assumption any more.
void SolveRun::carry_externals() {
  search::Engine& engine = *answers_->engine();
  for (External external : list_externals(*fixed_)) {
    for (search::Assumption* part : {&external.is_true, &external.is_free}) {
      part->literal = engine.atoms().literal(
          engine.atoms().find(part->predicate.value_or(0), input_.terms.arguments_of(external.atom).data()));
      part->predicate.reset();
    }
    earlier_externals_.push_back(external);
  }
  std::erase_if(earlier_externals_, [&](const External& external) {
    if (!input_.reader.is_released(external.atom)) return false;
    for (const search::Assumption* part : {&external.is_true, &external.is_free})
      engine.solver().add_clause(std::array{~part->literal.value_or(search::kFalse)});
    return true;
  });
}

bool SolveRun::extend() {
  const rete::Stopwatch stopwatch(fixed_seconds_);
  input_.reader.calls().forget_failures();
  std::optional<parse::Program> program = input_.reader.build_further(run_options(), carried());
  if (!program) return false;
  choose_projection(options_, *program);
  if (!stands_alone(*program) || !answers_->end_request()) return false;
  std::vector<std::string> skipped = options_.skipped_passes;
  skipped.insert(skipped.end(), {std::string(parse::kDemand), std::string(parse::kConnectivity)});
  parse::run_passes(*program, input_.terms, input_.interrupt, runtime_.tuning, skipped);

  // Atoms of earlier parts have no rule here.
  for (parse::Predicate& predicate : program->predicates) predicate.is_updated = true;

  const search::Strategy strategy = answers_->rounds().strategy();
  answers_->engine()->solver().backtrack(0);
  carry_externals();
  std::vector<rete::Memory> closed;
  search::Translation translation = answers_->engine()->dismantle(closed);
  has_answer_ = false;
  drop_engine();
  update_.reset();

  const std::unique_ptr<search::FixedPart> old =
      std::exchange(fixed_, std::make_unique<search::FixedPart>(std::move(*program), runtime_));
  search::EarlierAtoms earlier{translation.closed->atom_count()};
  for (parse::PredicateId id = 0; id < closed.size(); ++id) {
    const parse::Predicate& predicate = old->program().predicates[id];
    std::optional<parse::PredicateId> same =
        predicate.auxiliary ? std::nullopt : fixed_->find_predicate(predicate.name, predicate.arity, false);
    if (id == old->program().shown_terms) same = fixed_->program().shown_terms;
    if (!same) continue;
    rete::Memory& atoms = old->is_fixed(id) ? old->memory(id) : closed[id];
    (fixed_->is_fixed(*same) ? fixed_->memory(*same) : earlier.atoms.try_emplace(*same, 0).first->second) =
        std::move(atoms);
  }
  fixed_->evaluate();
  heritage_.further = search::close_further(*fixed_, strategy, std::move(earlier));
  if (!heritage_.further) return false;
  heritage_.translation = std::move(translation);
  is_extended_ = true;
  return true;
}

}  // namespace arete::api
