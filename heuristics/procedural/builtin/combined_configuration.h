// The heuristics a1a2, a2f, a2fo and a2afo.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "heuristics/procedural/builtin/ccp_planner.h"
#include "heuristics/procedural/builtin/plan_follower.h"

namespace arete::builtin {

class CombinedConfiguration final : public PlanFollower {
 public:
  CombinedConfiguration(std::string name, CcpOrder order, Afterwards afterwards)
      : PlanFollower(afterwards), name_(std::move(name)), order_(order) {}

 private:
  void read_problem(const Search& search) override;
  void read_graph(const Facts& facts);
  Plan make_plan(const Search& search, uint64_t effort) override;
  std::vector<Symbol> atoms_of(const CcpSettings& settings) const;

  std::string name_;
  CcpOrder order_;
  Numbering vertices_;
  Numbering areas_;
  CcpProblem problem_;
  std::optional<CcpPlanner> planner_;
};

}  // namespace arete::builtin
