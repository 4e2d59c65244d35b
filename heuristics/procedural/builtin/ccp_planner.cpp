#include "heuristics/procedural/builtin/ccp_planner.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace arete::builtin {
namespace {

constexpr uint32_t kMostColoursTakenBack = 5;
// One in so many repairs that only scatter the colours is kept, to get out of local optima.
constexpr uint32_t kSetbackOdds = 16;

}  // namespace

CcpPlanner::CcpPlanner(const CcpProblem& problem, CcpOrder order)
    : problem_(problem),
      order_(order),
      settings_(problem.vertices.size()),
      colouring_(problem, settings_, order.ends_first),
      matching_(problem, settings_) {}

void CcpPlanner::start_over() {
  std::ranges::fill(settings_, CcpSetting{});
  std::vector<uint32_t> vertices(settings_.size());
  std::iota(vertices.begin(), vertices.end(), 0);
  if (std::exchange(has_started_, true)) std::shuffle(vertices.begin(), vertices.end(), random_);
  if (order_.ends_first)
    std::stable_partition(vertices.begin(), vertices.end(),
                          [&](uint32_t vertex) { return problem_.vertices[vertex].is_end; });
  if (order_.matches_first) matching_.complete();
  colour_and_match(vertices);
}

void CcpPlanner::colour_and_match(const std::vector<uint32_t>& vertices) {
  for (const uint32_t vertex : vertices) {
    if (settings_[vertex].colour == kNone) colouring_.grow(vertex, vertex);
  }
  matching_.release_mixed();
  state_ = {.unmatched = matching_.complete()};
  const std::vector<uint64_t> sizes = colour_sizes();
  for (uint32_t colour = 0; colour < sizes.size(); ++colour) {
    if (settings_[colour].colour == colour) state_.colours.push_back(colour);
    state_.concentration += sizes[colour] * sizes[colour];
  }
}

void CcpPlanner::repair() {
  const CcpSettings settings_before = settings_;
  const State before = state_;
  std::vector<uint32_t> vertices = take_back_around(faulty_vertex());
  std::shuffle(vertices.begin(), vertices.end(), random_);
  colour_and_match(vertices);
  if (faults(state_) < faults(before)) return;
  const bool has_scattered =
      before.colours.size() >= problem_.colours && state_.concentration < before.concentration;
  if (faults(state_) == faults(before) && (!has_scattered || random_() % kSetbackOdds == 0)) return;
  settings_ = settings_before;
  state_ = before;
}

size_t CcpPlanner::faults(const State& state) const {
  return state.unmatched.size() + state.colours.size() -
         std::min<size_t>(state.colours.size(), problem_.colours);
}

// A colour that is freed anywhere helps, once all are in use.
uint32_t CcpPlanner::faulty_vertex() {
  const bool lacks_colours = state_.colours.size() >= problem_.colours;
  if (state_.unmatched.empty() || (lacks_colours && random_() % 2 == 0)) return any_of(state_.colours);
  // The cause may lie some areas away.
  uint32_t border = any_of(state_.unmatched);
  while (random_() % 4 != 0) border = any_of(problem_.borders[any_of(problem_.vertices[border].areas)]);
  return border;
}

std::vector<uint32_t> CcpPlanner::take_back_around(uint32_t centre) {
  std::vector<uint32_t> freed;
  std::vector<uint32_t> rim{centre};
  for (uint32_t left = 2 + random_() % (kMostColoursTakenBack - 1); left > 0 && !rim.empty(); --left) {
    const uint32_t colour = settings_[any_of(rim)].colour;
    for (uint32_t vertex = 0; vertex < settings_.size(); ++vertex) {
      if (settings_[vertex].colour != colour) continue;
      settings_[vertex] = {};
      freed.push_back(vertex);
      const std::vector<uint32_t>& neighbours = problem_.vertices[vertex].neighbours;
      rim.insert(rim.end(), neighbours.begin(), neighbours.end());
    }
    std::erase_if(rim, [&](uint32_t vertex) { return settings_[vertex].colour == kNone; });
  }
  return freed;
}

std::vector<uint64_t> CcpPlanner::colour_sizes() const {
  std::vector<uint64_t> sizes(settings_.size());
  for (uint32_t vertex = 0; vertex < settings_.size(); ++vertex)
    sizes[settings_[vertex].colour] += problem_.vertices[vertex].size;
  return sizes;
}

CcpSettings CcpPlanner::settings() const {
  const std::vector<uint64_t> sizes = colour_sizes();
  std::vector<uint32_t> colours = state_.colours;
  std::ranges::stable_sort(colours, std::greater(), [&](uint32_t colour) { return sizes[colour]; });
  std::vector<uint32_t> numbers(settings_.size());
  for (uint32_t number = 0; number < colours.size(); ++number) numbers[colours[number]] = number;
  CcpSettings settings = settings_;
  for (CcpSetting& setting : settings) setting.colour = numbers[setting.colour];
  return settings;
}

}  // namespace arete::builtin
