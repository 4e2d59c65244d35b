// Algorithm 2: grows one colour at a time from a start vertex, packing each vertex into the bin that fits
// best. Every colour is connected, fits its bins and touches at most one of the paths; there may be too many.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "heuristics/procedural/builtin/ccp_problem.h"

namespace arete::builtin {

class CcpColouring {
 public:
  CcpColouring(const CcpProblem& problem, CcpSettings& settings, bool ends_first)
      : problem_(problem), settings_(settings), ends_first_(ends_first), queued_at_(settings.size()) {}

  // Gives the colour to `start` and to as many uncoloured vertices around it as it can take.
  void grow(uint32_t start, uint32_t colour);

 private:
  bool pack(uint32_t vertex);
  bool repack_with(uint32_t vertex);
  uint32_t best_fit(std::span<uint64_t> loads, uint32_t vertex) const;

  const CcpProblem& problem_;
  CcpSettings& settings_;
  bool ends_first_;
  std::vector<uint64_t> queued_at_;  // by vertex: the last growth that queued it
  uint64_t growths_ = 0;
  std::deque<uint32_t> queue_;
  std::vector<uint32_t> members_;
  std::vector<uint64_t> loads_;  // by bin
};

}  // namespace arete::builtin
