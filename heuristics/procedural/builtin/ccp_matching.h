// Algorithm 1: gives each border element to its emptiest area, and moves others aside where none is free.
#pragma once

#include <utility>
#include <vector>

#include "heuristics/procedural/builtin/ccp_problem.h"

namespace arete::builtin {

class CcpMatching {
 public:
  CcpMatching(const CcpProblem& problem, CcpSettings& settings)
      : problem_(problem), settings_(settings), visited_at_(problem.borders.size()) {}

  // Finds areas for the border elements that have none, and returns those that are left over.
  std::vector<uint32_t> complete();
  // Releases the border elements whose area has come to hold another colour.
  void release_mixed();

 private:
  bool match(uint32_t border, uint32_t depth);
  bool displace(uint32_t border, uint32_t area, const std::vector<uint32_t>& others, uint32_t depth);
  std::vector<uint32_t> members(uint32_t area) const;
  void move(uint32_t border, uint32_t area);

  const CcpProblem& problem_;
  CcpSettings& settings_;
  std::vector<uint64_t> visited_at_;  // by area: the last search that entered it
  uint64_t searches_ = 0;
  std::vector<std::pair<uint32_t, uint32_t>> moves_;  // border elements and the areas that they had
};

}  // namespace arete::builtin
