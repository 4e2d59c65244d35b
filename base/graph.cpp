#include "base/graph.h"

#include <algorithm>
#include <numeric>

namespace arete {

// Tarjan's algorithm, with the call stack kept in `path`.
Components strongly_connected(uint32_t node_count, std::span<const Edge> edges) {
  constexpr uint32_t kNone = UINT32_MAX;
  std::vector<size_t> start(size_t{node_count} + 1);
  for (const Edge& edge : edges) ++start[edge.first + 1];
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<size_t> next(start);
  std::vector<uint32_t> targets(edges.size());
  for (const Edge& edge : edges) targets[next[edge.first]++] = edge.second;
  next = start;

  Components components{std::vector<uint32_t>(node_count, kNone), 0};
  std::vector<uint32_t> order(node_count, kNone);
  std::vector<uint32_t> lowest(node_count);
  std::vector<uint32_t> unplaced;
  std::vector<uint32_t> path;
  uint32_t visited = 0;
  const auto enter = [&](uint32_t node) {
    order[node] = lowest[node] = visited++;
    unplaced.push_back(node);
    path.push_back(node);
  };
  for (uint32_t root = 0; root < node_count; ++root) {
    if (order[root] == kNone) enter(root);
    while (!path.empty()) {
      const uint32_t node = path.back();
      if (next[node] < start[node + 1]) {
        const uint32_t target = targets[next[node]++];
        if (order[target] == kNone) {
          enter(target);
        } else if (components.of[target] == kNone) {
          lowest[node] = std::min(lowest[node], order[target]);
        }
        continue;
      }
      path.pop_back();
      if (!path.empty()) lowest[path.back()] = std::min(lowest[path.back()], lowest[node]);
      if (lowest[node] != order[node]) continue;
      while (components.of[node] == kNone) {
        components.of[unplaced.back()] = components.count;
        unplaced.pop_back();
      }
      ++components.count;
    }
  }
  return components;
}

}  // namespace arete
