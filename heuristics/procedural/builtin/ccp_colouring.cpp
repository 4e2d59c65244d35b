#include "heuristics/procedural/builtin/ccp_colouring.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace arete::builtin {

void CcpColouring::grow(uint32_t start, uint32_t colour) {
  members_.clear();
  loads_.assign(std::min<size_t>(problem_.bins, settings_.size()), 0);
  queue_.assign(1, start);
  queued_at_[start] = ++growths_;
  uint8_t paths = 0;
  while (!queue_.empty()) {
    const uint32_t vertex = queue_.front();
    queue_.pop_front();
    const CcpProblem::Vertex& about = problem_.vertices[vertex];
    // The start is coloured even if nothing could take it, so that every vertex gets a colour.
    if (((paths | about.paths) == CcpProblem::kBothPaths || !pack(vertex)) && vertex != start) continue;
    settings_[vertex].colour = colour;
    members_.push_back(vertex);
    paths |= about.paths;
    for (const uint32_t neighbour : about.neighbours) {
      if (settings_[neighbour].colour != kNone || std::exchange(queued_at_[neighbour], growths_) == growths_)
        continue;
      if (ends_first_ && problem_.vertices[neighbour].is_end) {
        queue_.push_front(neighbour);
      } else {
        queue_.push_back(neighbour);
      }
    }
  }
}

bool CcpColouring::pack(uint32_t vertex) {
  settings_[vertex].bin = best_fit(loads_, vertex);
  return settings_[vertex].bin != kNone || repack_with(vertex);
}

// Largest first, best fit wastes much less than in the order of arrival.
bool CcpColouring::repack_with(uint32_t vertex) {
  const uint64_t total =
      std::accumulate(loads_.begin(), loads_.end(), uint64_t{problem_.vertices[vertex].size});
  if (total > loads_.size() * problem_.bin_size) return false;
  std::vector<uint32_t> items = members_;
  items.push_back(vertex);
  std::ranges::stable_sort(items, std::greater(),
                           [&](uint32_t item) { return problem_.vertices[item].size; });
  std::vector<uint64_t> loads(loads_.size());
  std::vector<uint32_t> bins;
  for (const uint32_t item : items) {
    bins.push_back(best_fit(loads, item));
    if (bins.back() == kNone) return false;
  }
  for (size_t i = 0; i < items.size(); ++i) settings_[items[i]].bin = bins[i];
  loads_ = std::move(loads);
  return true;
}

// Adds the vertex to the fullest bin that can take it, if there is one.
uint32_t CcpColouring::best_fit(std::span<uint64_t> loads, uint32_t vertex) const {
  const uint32_t size = problem_.vertices[vertex].size;
  uint32_t best = kNone;
  for (uint32_t bin = 0; bin < loads.size(); ++bin) {
    if (loads[bin] + size <= problem_.bin_size && (best == kNone || loads[bin] > loads[best])) best = bin;
  }
  if (best != kNone) loads[best] += size;
  return best;
}

}  // namespace arete::builtin
