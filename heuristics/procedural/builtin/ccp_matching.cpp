#include "heuristics/procedural/builtin/ccp_matching.h"

#include <algorithm>

namespace arete::builtin {
namespace {

constexpr uint32_t kLongestChain = 200;  // of displacements; it bounds the recursion

}  // namespace

std::vector<uint32_t> CcpMatching::complete() {
  std::vector<uint32_t> left_over;
  for (uint32_t vertex = 0; vertex < settings_.size(); ++vertex) {
    if (settings_[vertex].area != kNone || problem_.vertices[vertex].areas.empty()) continue;
    ++searches_;
    moves_.clear();
    if (!match(vertex, 0)) left_over.push_back(vertex);
  }
  return left_over;
}

void CcpMatching::release_mixed() {
  for (uint32_t area = 0; area < problem_.borders.size(); ++area) {
    const std::vector<uint32_t> held = members(area);
    for (const uint32_t border : held) {
      if (settings_[border].colour != settings_[held[0]].colour) settings_[border].area = kNone;
    }
  }
}

// A search for an augmenting path, which branches where an area must give up all that it holds.
bool CcpMatching::match(uint32_t border, uint32_t depth) {
  if (problem_.most_borders == 0 || depth > kLongestChain) return false;
  const auto has_other_colour = [&](const std::vector<uint32_t>& held) {
    return !held.empty() && settings_[held[0]].colour != settings_[border].colour;
  };
  const std::vector<uint32_t>& areas = problem_.vertices[border].areas;
  uint32_t emptiest = kNone;
  size_t fewest = problem_.most_borders;
  for (const uint32_t area : areas) {
    const std::vector<uint32_t> held = members(area);
    if (held.size() >= fewest || has_other_colour(held)) continue;
    emptiest = area;
    fewest = held.size();
  }
  if (emptiest != kNone) {
    move(border, emptiest);
    return true;
  }
  for (const uint32_t area : areas) {
    if (std::exchange(visited_at_[area], searches_) == searches_) continue;
    const std::vector<uint32_t> held = members(area);
    const auto gives_way = [&](uint32_t other) { return displace(border, area, {other}, depth); };
    if (has_other_colour(held) ? displace(border, area, held, depth) : std::ranges::any_of(held, gives_way))
      return true;
  }
  return false;
}

// Changes nothing when it fails.
bool CcpMatching::displace(uint32_t border, uint32_t area, const std::vector<uint32_t>& others,
                           uint32_t depth) {
  const size_t moves_before = moves_.size();
  for (const uint32_t other : others) move(other, kNone);
  move(border, area);
  if (std::ranges::all_of(others, [&](uint32_t other) { return match(other, depth + 1); })) return true;
  for (; moves_.size() > moves_before; moves_.pop_back())
    settings_[moves_.back().first].area = moves_.back().second;
  return false;
}

std::vector<uint32_t> CcpMatching::members(uint32_t area) const {
  std::vector<uint32_t> held;
  for (const uint32_t border : problem_.borders[area]) {
    if (settings_[border].area == area) held.push_back(border);
  }
  return held;
}

void CcpMatching::move(uint32_t border, uint32_t area) {
  moves_.emplace_back(border, std::exchange(settings_[border].area, area));
}

}  // namespace arete::builtin
