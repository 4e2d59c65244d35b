// An instance of the partner units problem, as numbers.
#pragma once

#include <cstdint>
#include <vector>

namespace arete::builtin {

// Zones and sensors are both elements: the zones come first.
struct PupProblem {
  uint32_t zones = 0;
  std::vector<std::vector<uint32_t>> neighbours;  // by element
  uint32_t units = 0;
  uint32_t capacity = 0;  // of a unit, for zones and for sensors each
  uint32_t most_partners = 0;

  uint32_t elements() const { return static_cast<uint32_t>(neighbours.size()); }
  uint32_t kind(uint32_t element) const { return element < zones ? 0 : 1; }
};

}  // namespace arete::builtin
