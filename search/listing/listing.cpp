#include "search/listing/listing.h"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

namespace arete::search {
namespace {

class AllModels final : public Listing {
 public:
  explicit AllModels(Solver& solver) : solver_(solver) {}

  bool leave_model() override { return solver_.skip_model(); }

 private:
  Solver& solver_;
};

class PreferredModels final : public Listing {
 public:
  PreferredModels(Solver& solver, const Leader& leader, Scope scope)
      : solver_(solver), leader_(leader), scope_(scope) {}

  bool leave_model() override {
    std::vector<Lit> missed = leader_.preferences();
    // Without any preference, only this very model is ruled out.
    for (uint32_t level = missed.empty() ? solver_.level() : 0; level > solver_.root_level(); --level)
      missed.push_back(~solver_.decision(level));
    std::erase_if(missed, [&](Lit lit) { return !solver_.is_false(lit); });
    scope_.add_clause(std::move(missed));
    return true;
  }

 private:
  Solver& solver_;
  const Leader& leader_;
  Scope scope_;
};

// Closed atoms are all known, so a projection onto them is enumerated by flipping them.
class FlippedProjections final : public Listing {
 public:
  FlippedProjections(Engine& engine, std::vector<PredicateId> predicates)
      : engine_(engine), predicates_(std::move(predicates)) {}

  bool leave_model() override {
    const AtomTable& atoms = engine_.atoms();
    std::vector<Lit> literals;
    for (const PredicateId id : predicates_) {
      for (rete::Row row = 0; row < atoms.known(id).size(); ++row) {
        const AtomId atom = atoms.known(id).tag(row);
        literals.push_back(atoms.is_true(atom) ? atoms.literal(atom) : ~atoms.literal(atom));
      }
    }
    return engine_.solver().skip_models_with(literals);
  }

 private:
  Engine& engine_;
  std::vector<PredicateId> predicates_;
};

// An open predicate may still gain atoms, so a nogood rules out only the models that the explainer can vouch
// for, and repeats are recognised when they come.
class ForbiddenProjections final : public Listing {
 public:
  ForbiddenProjections(Engine& engine, std::vector<PredicateId> predicates, Scope scope)
      : engine_(engine), predicates_(std::move(predicates)), scope_(scope) {}

  bool accept() override { return seen_.insert(true_atoms()).second; }

  bool leave_model() override {
    std::vector<Lit> clause;
    for (const AtomId atom : true_atoms()) clause.push_back(~engine_.atoms().literal(atom));
    engine_.explain_absence(predicates_, clause);
    scope_.add_clause(std::move(clause));
    return true;
  }

 private:
  std::vector<AtomId> true_atoms() const {
    const AtomTable& atoms = engine_.atoms();
    std::vector<AtomId> model;
    for (const PredicateId id : predicates_)
      atoms.for_each_true(id, [&](rete::Row row) { model.push_back(atoms.known(id).tag(row)); });
    return model;
  }

  Engine& engine_;
  std::vector<PredicateId> predicates_;
  Scope scope_;
  boost::unordered_flat_set<std::vector<AtomId>> seen_;
};

}  // namespace

std::vector<PredicateId> output_predicates(const parse::Program& program) {
  std::vector<PredicateId> predicates;
  for (PredicateId id = 0; id < program.predicates.size(); ++id) {
    if (program.predicates[id].shown) predicates.push_back(id);
  }
  if (program.shown_terms) predicates.push_back(*program.shown_terms);
  return predicates;
}

std::vector<PredicateId> projected_predicates(const FixedPart& fixed) {
  const parse::Program& program = fixed.program();
  std::vector<PredicateId> predicates;
  if (!program.has_projection) predicates = output_predicates(program);
  for (PredicateId id = 0; id < program.predicates.size(); ++id) {
    if (program.predicates[id].projected) predicates.push_back(id);
  }
  std::erase_if(predicates, [&](PredicateId id) { return fixed.is_fixed(id); });
  return predicates;
}

std::vector<PredicateId> guessed_predicates(const FixedPart& fixed) {
  std::vector<PredicateId> predicates;
  for (const Component& component : fixed.strata().components) {
    if (component.guesses || (component.recursive && !component.aggregates.empty()))
      predicates.insert(predicates.end(), component.predicates.begin(), component.predicates.end());
  }
  return predicates;
}

std::unique_ptr<Listing> list_all(Engine& engine) {
  return std::make_unique<AllModels>(engine.solver());
}

std::unique_ptr<Listing> list_preferred(Solver& solver, const Leader& leader, Scope scope) {
  return std::make_unique<PreferredModels>(solver, leader, scope);
}

std::unique_ptr<Listing> list_projections(Engine& engine, std::vector<PredicateId> predicates, Scope scope) {
  if (std::ranges::any_of(predicates, [&](PredicateId id) { return engine.atoms().is_open(id); }))
    return list_by_nogoods(engine, std::move(predicates), scope);
  return std::make_unique<FlippedProjections>(engine, std::move(predicates));
}

std::unique_ptr<Listing> list_by_nogoods(Engine& engine, std::vector<PredicateId> predicates, Scope scope) {
  return std::make_unique<ForbiddenProjections>(engine, std::move(predicates), scope);
}

}  // namespace arete::search
