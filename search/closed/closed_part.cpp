#include "search/closed/closed_part.h"

#include "search/closed/completion.h"
#include "search/closed/dependencies.h"
#include "search/closed/head_cycles.h"
#include "search/closed/unfounded_sets.h"

namespace arete::search {

ClosedPart::ClosedPart(GroundProgram program, Solver& solver, const Interrupt& interrupt, bool starts_false)
    : weights_(std::make_unique<WeightConstraints>(solver)) {
  add(std::move(program), solver, interrupt, starts_false);
}

void ClosedPart::add(GroundProgram program, Solver& solver, const Interrupt& interrupt, bool starts_false) {
  ARETE_CHECK(solver.level() == 0, "a ground program is added on level 0");
  // A parameter may live on to the end of the caller's expression; this does not.
  GroundProgram rules = std::move(program);
  const uint32_t atom_count = rules.atom_count();
  const std::vector<uint32_t> components = find_cycles(rules, interrupt);
  const std::vector<RuleUse> uses =
      shift_disjunctions(rules, components, solver.tuning().plain_shift, interrupt);

  Completion completion(rules, uses, literals_, solver, *weights_, interrupt, starts_false);
  if (!components.empty()) {
    const auto graph = std::make_shared<const LoopGraph>(rules, uses, components, completion, interrupt);
    propagators_.push_back(std::make_unique<UnfoundedSets>(graph, solver));
    propagators_.push_back(std::make_unique<HeadCycles>(graph, solver, interrupt));
  }
  if (literals_.empty()) literals_.reserve(atom_count);
  for (auto atom = static_cast<GroundAtom>(literals_.size()); atom < atom_count; ++atom)
    literals_.push_back(completion.literal(GroundLiteral(atom)));
}

}  // namespace arete::search
