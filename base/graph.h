// Strongly connected components of a directed graph, without recursion.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace arete {

using Edge = std::pair<uint32_t, uint32_t>;  // the first depends on the second

struct Components {
  std::vector<uint32_t> of;  // for each node; a component has a higher number than all it depends on
  uint32_t count = 0;
};

Components strongly_connected(uint32_t node_count, std::span<const Edge> edges);

}  // namespace arete
