// Translates between the numbers that user propagators know and the literals of one engine.
//
// The registry's numbers are small and outlive the engine. Any other variable is numbered from kFirstOwn.
#pragma once

#include "heuristics/propagators/registry.h"
#include "search/engine/engine.h"

namespace arete::heuristics {

class Numbering {
 public:
  // Also adds the registry's constraints to the engine.
  Numbering(search::Engine& engine, Registry& registry);

  SolverLiteral of_atom(Value atom);
  SolverLiteral add_lasting();
  bool has(SolverLiteral number) const;
  bool is_lasting(SolverLiteral number) const { return number > -kFirstOwn && number < kFirstOwn; }
  search::Lit literal(SolverLiteral number) const;  // throws Error
  SolverLiteral number(search::Lit lit) const;      // one of those that stand for it

  bool add_clause(std::span<const SolverLiteral> clause, search::Retention retention);
  void add_sum(const Registry::AtLeast& sum);

 private:
  static constexpr SolverLiteral kFirstOwn = 1 << 30;

  void attach_new();

  search::Engine& engine_;
  Registry& registry_;
  std::vector<search::Lit> literals_{search::kNoLit, search::kTrue};  // by lasting number
  std::vector<SolverLiteral> first_numbers_{1};                       // by variable, for its positive literal
};

}  // namespace arete::heuristics
