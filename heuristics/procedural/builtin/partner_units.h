// The heuristics quickpup, quickpup-star and pred.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "heuristics/procedural/builtin/plan_follower.h"
#include "heuristics/procedural/builtin/pup_planner.h"

namespace arete::builtin {

class PartnerUnits final : public PlanFollower {
 public:
  PartnerUnits(std::string name, UnitOrder unit_order)
      : PlanFollower(Afterwards::Alternate), name_(std::move(name)), unit_order_(unit_order) {}

 private:
  void read_problem(const Search& search) override;
  Plan make_plan(const Search& search, uint64_t effort) override;
  Symbol atom_of(PupPlanner::Placement placement) const;

  std::string name_;
  UnitOrder unit_order_;
  Numbering zones_;
  Numbering sensors_;
  Numbering units_;
  PupProblem problem_;
  std::optional<PupPlanner> planner_;
};

}  // namespace arete::builtin
