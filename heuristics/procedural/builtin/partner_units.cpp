#include "heuristics/procedural/builtin/partner_units.h"

namespace arete::builtin {
namespace {

constexpr Signature kPupPredicates[] = {
    {"zone2sensor", 2}, {"comUnit", 1}, {"maxPU", 1}, {"unit2zone", 2}, {"unit2sensor", 2}};
constexpr uint32_t kUsualCapacity = 2;
constexpr uint64_t kStepsPerEffort = 4'000'000;

}  // namespace

void PartnerUnits::read_problem(const Search& search) {
  const Facts facts(search, name_, kPupPredicates);
  planner_.reset();
  zones_ = sensors_ = units_ = {};
  for (const auto& row : facts.rows("comUnit", 1)) units_.add(row[0]);
  std::vector<std::pair<uint32_t, uint32_t>> edges;
  for (const auto& row : facts.rows("zone2sensor", 2))
    edges.emplace_back(zones_.add(row[0]), sensors_.add(row[1]));

  problem_ = {
      .zones = zones_.size(),
      .units = units_.size(),
      .capacity = search.facts("maxElements", 1).empty() ? kUsualCapacity : facts.limit("maxElements"),
      .most_partners = facts.limit("maxPU")};
  problem_.neighbours.resize(zones_.size() + sensors_.size());
  for (const auto& [zone, sensor] : edges) {
    problem_.neighbours[zone].push_back(zones_.size() + sensor);
    problem_.neighbours[zones_.size() + sensor].push_back(zone);
  }
  planner_.emplace(problem_, unit_order_);
}

PlanFollower::Plan PartnerUnits::make_plan(const Search& search, uint64_t effort) {
  using enum PupPlanner::Outcome;
  const uint64_t last_step = planner_->steps() + effort * kStepsPerEffort;
  PupPlanner::Outcome outcome = GaveUp;
  while (outcome == GaveUp && planner_->steps() < last_step && !search.cancelled())
    outcome = planner_->attempt();
  Plan plan{.is_last = outcome == Impossible || problem_.zones == 0};
  if (outcome != Found) return plan;
  for (const PupPlanner::Placement placement : planner_->placements())
    plan.atoms.push_back(atom_of(placement));
  return plan;
}

Symbol PartnerUnits::atom_of(PupPlanner::Placement placement) const {
  const Symbol& unit = units_[placement.unit];
  if (placement.element < zones_.size())
    return Symbol::function("unit2zone", {unit, zones_[placement.element]});
  return Symbol::function("unit2sensor", {unit, sensors_[placement.element - zones_.size()]});
}

}  // namespace arete::builtin
