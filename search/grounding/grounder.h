// Grounds one component or one constraint in full. The memories hold the atoms that might be true, so the
// network's matches are all the instances there are. An attempt that passes its budget leaves no trace.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <optional>

#include "rete/network.h"
#include "search/grounding/closure.h"
#include "search/grounding/rule_query.h"

namespace arete::search {

constexpr uint64_t kNoBudget = UINT64_MAX;

class Grounder {
 public:
  // The budget counts instances. All that the component or constraint reads must be fixed or closed.
  static bool close(FixedPart& fixed, Closure& closure, ComponentId number, uint64_t budget);
  static bool ground_constraint(FixedPart& fixed, Closure& closure, RuleId constraint, uint64_t budget);

  // For the aggregates of the component.
  rete::Runtime& runtime() const { return fixed_.runtime(); }
  GroundProgram& program() { return closure_.program; }
  rete::Memory& memory(PredicateId predicate);
  // Makes the atom possible or a fact. Returns kFactAtom once it is a fact.
  GroundAtom derive(PredicateId predicate, const Value* arguments, bool is_fact);
  // Throws rete::WorkLimitReached past the budget.
  void spend(uint64_t instances);
  // For the profile, once the attempt has succeeded.
  void count_stored();

 private:
  Grounder(FixedPart& fixed, Closure& closure, std::optional<ComponentId> component, uint64_t budget);

  bool attempt(const Component& component);
  void ground(const Component& component);
  void add_rule(const parse::Rule& rule);
  void add_instance(const InstanceLayout& layout, const Value* match, size_t width);
  bool add_looked_up(const InstanceLayout::Part& part, const Value* arguments);
  bool is_own(PredicateId predicate) const { return fixed_.strata().component_of[predicate] == component_; }

  FixedPart& fixed_;
  Closure& closure_;
  std::optional<ComponentId> component_;
  uint64_t budget_;
  uint64_t spent_ = 0;
  rete::Network network_;
  // Atoms of the component that a negative literal has named before any rule derived them.
  boost::unordered_flat_map<PredicateId, rete::Memory> mentioned_;
  std::vector<std::pair<rete::Meter*, uint64_t>> stored_;
  std::vector<GroundAtom> heads_;
  std::vector<GroundLiteral> body_;
};

}  // namespace arete::search
