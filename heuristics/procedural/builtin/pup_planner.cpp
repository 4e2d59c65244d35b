#include "heuristics/procedural/builtin/pup_planner.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace arete::builtin {
namespace {

constexpr uint64_t kStepsPerElement = 8;
// After this many attempts, ties are broken at random and every other attempt tries near units first.
constexpr uint64_t kPlainAttempts = 4;

// 1 1 2 1 1 2 4 ..., from term 1 on.
uint64_t luby(uint64_t term) {
  while (!std::has_single_bit(term + 1)) term -= std::bit_floor(term) - 1;
  return (term + 1) / 2;
}

}  // namespace

PupPlanner::PupPlanner(const PupProblem& problem, UnitOrder unit_order)
    : problem_(problem),
      own_order_(unit_order),
      unit_order_(unit_order),
      layout_(problem),
      starts_(problem.zones) {
  // Zones with few sensors tend to lie at the rim, from where the search has only one front.
  std::iota(starts_.begin(), starts_.end(), 0);
  std::stable_sort(starts_.begin(), starts_.end(), [&](uint32_t left, uint32_t right) {
    return problem.neighbours[left].size() < problem.neighbours[right].size();
  });
}

PupPlanner::Outcome PupPlanner::attempt() {
  for (; !frames_.empty(); frames_.pop_back()) {
    if (layout_.unit_of(frames_.back().element) != kNone) layout_.remove(frames_.back().element);
  }
  untried_.clear();
  if (starts_.empty()) return Outcome::Found;
  const bool is_plain = attempts_ < kPlainAttempts;
  unit_order_ = is_plain || random_() % 2 == 0 ? own_order_ : UnitOrder::NearFirst;
  order_elements(starts_[attempts_ % starts_.size()], !is_plain);
  return backtrack(steps_ + luby(++attempts_) * kStepsPerElement * problem_.elements());
}

std::vector<PupPlanner::Placement> PupPlanner::placements() const {
  std::vector<Placement> placements;
  placements.reserve(frames_.size());
  for (const Frame& frame : frames_) placements.push_back({frame.element, layout_.unit_of(frame.element)});
  return placements;
}

void PupPlanner::order_elements(uint32_t start, bool shuffled) {
  order_.clear();
  std::vector<bool> is_listed(problem_.elements());
  const auto list = [&](uint32_t element) {
    if (!is_listed[element]) order_.push_back(element);
    is_listed[element] = true;
  };
  list(start);
  last_component_ = 0;
  auto next_start = starts_.begin();
  for (uint32_t position = 0; position < problem_.elements(); ++position) {
    while (position == order_.size()) {
      last_component_ = position;
      list(*next_start++);
    }
    const auto before = std::ssize(order_);
    for (const uint32_t neighbour : problem_.neighbours[order_[position]]) list(neighbour);
    if (shuffled) std::shuffle(order_.begin() + before, order_.end(), random_);
  }
}

PupPlanner::Outcome PupPlanner::backtrack(uint64_t last_step) {
  open_frame();
  while (!frames_.empty()) {
    const Frame frame = frames_.back();
    if (layout_.unit_of(frame.element) != kNone) layout_.remove(frame.element);
    if (untried_.size() == frame.first_unit) {
      frames_.pop_back();
      continue;
    }
    if (++steps_ > last_step) return Outcome::GaveUp;
    const uint32_t unit = untried_.back();
    untried_.pop_back();
    layout_.place(frame.element, unit);
    if (frames_.size() == problem_.elements()) return Outcome::Found;
    if (layout_.has_room_around(unit) && (frames_.size() <= last_component_ || layout_.has_room_for_rest()))
      open_frame();
  }
  return Outcome::Impossible;
}

// An element that has one unit left goes out of turn; one that has none ends this branch.
void PupPlanner::open_frame() {
  uint32_t position = frames_.empty() ? 0 : frames_.back().position;
  while (layout_.unit_of(order_[position]) != kNone) ++position;
  uint32_t next = order_[position];
  for (const uint32_t element : layout_.frontier()) {
    const size_t options = layout_.options(element, 2).size();
    if (options == 0) return;
    if (options == 1) next = element;
  }
  frames_.push_back({next, untried_.size(), position});
  list_units(next);
}

void PupPlanner::list_units(uint32_t element) {
  ranked_.clear();
  for (const auto [unit, new_links] : layout_.options(element)) {
    const bool is_new = unit == layout_.used_units();
    int64_t rank = 0;  // the lowest is tried first, and then the oldest unit
    switch (unit_order_) {
      case UnitOrder::NewFirst:
        rank = is_new ? -1 : int64_t{new_links};
        break;
      case UnitOrder::UsedFirst:
        rank = is_new ? INT64_MAX : int64_t{new_links};
        break;
      case UnitOrder::NearFirst:
        rank = is_new ? INT32_MAX : (nearness(element, unit) > 0 ? 0 : int64_t{kNone}) + new_links;
        break;
    }
    ranked_.emplace_back(rank, unit);
  }
  std::sort(ranked_.rbegin(), ranked_.rend());
  for (const auto& [rank, unit] : ranked_) untried_.push_back(unit);
}

// How many walks of one or two edges lead from the element to the unit.
uint32_t PupPlanner::nearness(uint32_t element, uint32_t unit) const {
  uint32_t walks = 0;
  for (const uint32_t neighbour : problem_.neighbours[element]) {
    walks += layout_.unit_of(neighbour) == unit ? 1 : 0;
    for (const uint32_t second : problem_.neighbours[neighbour])
      walks += layout_.unit_of(second) == unit ? 1 : 0;
  }
  return walks;
}

}  // namespace arete::builtin
