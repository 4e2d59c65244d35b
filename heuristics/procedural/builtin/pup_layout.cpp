#include "heuristics/procedural/builtin/pup_layout.h"

#include <algorithm>
#include <utility>

namespace arete::builtin {
namespace {

void add_once(std::vector<uint32_t>& numbers, uint32_t number) {
  if (std::find(numbers.begin(), numbers.end(), number) == numbers.end()) numbers.push_back(number);
}

}  // namespace

PupLayout::PupLayout(const PupProblem& problem)
    : problem_(problem),
      units_(problem.units),
      unplaced_{problem.zones, problem.elements() - problem.zones},
      unit_of_(problem.elements(), kNone),
      placed_neighbours_(problem.elements()) {}

void PupLayout::place(uint32_t element, uint32_t unit) {
  unit_of_[element] = unit;
  units_[unit].elements[problem_.kind(element)].push_back(element);
  --unplaced_[problem_.kind(element)];
  used_ = std::max(used_, unit + 1);
  if (placed_neighbours_[element] > 0) leave_frontier(element);
  for (const uint32_t neighbour : problem_.neighbours[element]) {
    const uint32_t other = unit_of_[neighbour];
    if (placed_neighbours_[neighbour]++ == 0 && other == kNone) frontier_.push_back(neighbour);
    if (other == kNone || other == unit) continue;
    add_link(unit, other);
    add_link(other, unit);
  }
}

void PupLayout::remove(uint32_t element) {
  const uint32_t unit = std::exchange(unit_of_[element], kNone);
  units_[unit].elements[problem_.kind(element)].pop_back();
  ++unplaced_[problem_.kind(element)];
  if (units_[unit].elements[0].empty() && units_[unit].elements[1].empty()) --used_;
  if (placed_neighbours_[element] > 0) frontier_.push_back(element);
  for (const uint32_t neighbour : problem_.neighbours[element]) {
    const uint32_t other = unit_of_[neighbour];
    if (--placed_neighbours_[neighbour] == 0 && other == kNone) leave_frontier(neighbour);
    if (other == kNone || other == unit) continue;
    drop_link(unit, other);
    drop_link(other, unit);
  }
}

void PupLayout::leave_frontier(uint32_t element) {
  *std::find(frontier_.begin(), frontier_.end(), element) = frontier_.back();
  frontier_.pop_back();
}

bool PupLayout::are_partners(uint32_t unit, uint32_t other) const {
  for (const Link& link : units_[unit].links) {
    if (link.unit == other) return true;
  }
  return false;
}

void PupLayout::add_link(uint32_t from, uint32_t to) {
  for (Link& link : units_[from].links) {
    if (link.unit != to) continue;
    ++link.uses;
    return;
  }
  units_[from].links.push_back({to, 1});
}

void PupLayout::drop_link(uint32_t from, uint32_t to) {
  std::vector<Link>& links = units_[from].links;
  const auto link = std::find_if(links.begin(), links.end(), [&](Link each) { return each.unit == to; });
  if (--link->uses == 0) links.erase(link);
}

std::span<const PupLayout::Option> PupLayout::options(uint32_t element, uint32_t most) {
  const uint32_t kind = problem_.kind(element);
  options_.clear();
  anchors_.clear();
  for (const uint32_t neighbour : problem_.neighbours[element]) {
    if (unit_of_[neighbour] != kNone) add_once(anchors_, unit_of_[neighbour]);
  }
  for (const uint32_t anchor : anchors_) {
    if (spare_links(anchor) > 0) continue;
    consider(anchor, kind);
    for (const Link& link : units_[anchor].links) consider(link.unit, kind);
    return options_;
  }
  for (uint32_t unit = std::min(used_ + 1, problem_.units); unit > 0 && options_.size() < most; --unit)
    consider(unit - 1, kind);
  return options_;
}

void PupLayout::consider(uint32_t unit, uint32_t kind) {
  if (room(unit, kind) == 0) return;
  uint32_t new_links = 0;
  for (const uint32_t anchor : anchors_) {
    if (anchor == unit || are_partners(anchor, unit)) continue;
    if (spare_links(anchor) == 0 || ++new_links > spare_links(unit)) return;
  }
  options_.push_back({unit, new_links});
}

bool PupLayout::has_room_around(uint32_t unit) {
  const auto has_room = [&](uint32_t each) {
    return has_room_for_neighbours(each, 0) && has_room_for_neighbours(each, 1);
  };
  const std::vector<Link>& links = units_[unit].links;
  return has_room(unit) &&
         std::all_of(links.begin(), links.end(), [&](Link link) { return has_room(link.unit); });
}

bool PupLayout::has_room_for_neighbours(uint32_t unit, uint32_t kind) {
  pending_.clear();
  for (const uint32_t element : units_[unit].elements[1 - kind]) {
    for (const uint32_t neighbour : problem_.neighbours[element]) {
      if (unit_of_[neighbour] == kNone) add_once(pending_, neighbour);
    }
  }
  uint64_t places = room(unit, kind) + uint64_t{spare_links(unit)} * problem_.capacity;
  for (const Link& link : units_[unit].links) places += room(link.unit, kind);
  return pending_.size() <= places;
}

// An element goes next to a neighbour, so the free places fill as a flood that alternates between the kinds.
bool PupLayout::has_room_for_rest() {
  std::array<uint64_t, 2> places{};
  std::array<bool, 2> has_spread{};  // to all units that can take another partner
  reached_.assign(size_t{used_} * 2, 0);
  pending_.clear();
  const auto reach = [&](uint32_t unit, uint32_t kind) {
    if (room(unit, kind) == 0 || std::exchange(reached_[2 * unit + kind], 1) != 0) return;
    places[kind] += room(unit, kind);
    pending_.push_back(2 * unit + kind);
  };
  const auto spread = [&](uint32_t kind) {
    if (std::exchange(has_spread[kind], true)) return;
    places[kind] += uint64_t{problem_.units - used_} * problem_.capacity;
    for (uint32_t unit = 0; unit < used_; ++unit) {
      if (spare_links(unit) > 0) reach(unit, kind);
    }
  };
  const auto reach_around = [&](uint32_t unit, uint32_t kind) {
    reach(unit, kind);
    for (const Link& link : units_[unit].links) reach(link.unit, kind);
    if (spare_links(unit) == 0) return;
    spread(kind);
    if (used_ < problem_.units) spread(1 - kind);
  };
  for (const uint32_t element : frontier_) {
    uint32_t tightest = kNone;
    for (const uint32_t neighbour : problem_.neighbours[element]) {
      const uint32_t unit = unit_of_[neighbour];
      if (unit != kNone && (tightest == kNone || spare_links(unit) < spare_links(tightest))) tightest = unit;
    }
    reach_around(tightest, problem_.kind(element));
  }
  while (!pending_.empty()) {
    const uint32_t place = pending_.back();
    pending_.pop_back();
    reach_around(place / 2, 1 - place % 2);
  }
  return places[0] >= unplaced_[0] && places[1] >= unplaced_[1];
}

}  // namespace arete::builtin
