// An instance of the combined configuration problem, as numbers, and a partial solution of it.
#pragma once

#include <cstdint>
#include <vector>

#include "heuristics/procedural/builtin/facts.h"

namespace arete::builtin {

struct CcpProblem {
  struct Vertex {
    uint32_t size = 0;
    uint8_t paths = 0;    // a bit for each of the two paths
    bool is_end = false;  // it has only incoming or only outgoing edges
    std::vector<uint32_t> neighbours;
    std::vector<uint32_t> areas;  // not empty for a border element
  };
  static constexpr uint8_t kBothPaths = 3;

  std::vector<Vertex> vertices;
  std::vector<std::vector<uint32_t>> borders;  // by area
  uint32_t colours = 0;
  uint32_t bins = 0;  // of each colour
  uint32_t bin_size = 0;
  uint32_t most_borders = 0;  // of an area
};

// What one vertex has been given so far.
struct CcpSetting {
  uint32_t colour = kNone;
  uint32_t bin = kNone;
  uint32_t area = kNone;
};

using CcpSettings = std::vector<CcpSetting>;  // by vertex

}  // namespace arete::builtin
