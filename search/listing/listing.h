// A way to go through the models: all of them, one for each projection, or those that change the
// consequences.
#pragma once

#include <memory>

#include "search/core/scope.h"
#include "search/engine/engine.h"
#include "search/engine/leader.h"

namespace arete::search {

class Listing {
 public:
  virtual ~Listing() = default;
  // Takes in the current model. False when it is not to be reported.
  virtual bool accept() { return true; }
  // Rules out the current model. False when it is plain that no other is left.
  virtual bool leave_model() = 0;
};

// The shown predicates, and that of the shown terms.
std::vector<PredicateId> output_predicates(const parse::Program& program);
// The predicates that are not fixed among those of #project, or else among the output.
std::vector<PredicateId> projected_predicates(const FixedPart& fixed);
// The predicates whose atoms determine an answer set.
std::vector<PredicateId> guessed_predicates(const FixedPart& fixed);

std::unique_ptr<Listing> list_all(Engine& engine);
// Each further model meets a preference of the leader that the last one has missed.
std::unique_ptr<Listing> list_preferred(Solver& solver, const Leader& leader, Scope scope);
// One model for each set of true atoms of these predicates, within the current question.
std::unique_ptr<Listing> list_projections(Engine& engine, std::vector<PredicateId> predicates, Scope scope);
// The same by nogoods, which last as long as the scope, whatever is asked meanwhile.
std::unique_ptr<Listing> list_by_nogoods(Engine& engine, std::vector<PredicateId> predicates, Scope scope);

}  // namespace arete::search
