// Runs the two greedy algorithms, and repairs what they leave: it takes back a few neighbouring colours
// around a fault, grows them again in another order, and keeps the result unless it is worse.
#pragma once

#include <random>
#include <vector>

#include "heuristics/procedural/builtin/ccp_colouring.h"
#include "heuristics/procedural/builtin/ccp_matching.h"

namespace arete::builtin {

struct CcpOrder {
  bool matches_first = false;  // before colouring
  bool ends_first = false;     // among start vertices and in the queue
};

class CcpPlanner {
 public:
  CcpPlanner(const CcpProblem& problem, CcpOrder order);

  // Begins afresh: in the vertices' own order the first time, and then in a random one.
  void start_over();
  bool is_solved() const { return faults(state_) == 0; }
  void repair();
  // With the colours numbered from 0, the largest first. Those beyond the problem's number are too many.
  CcpSettings settings() const;

 private:
  struct State {
    std::vector<uint32_t> unmatched;
    std::vector<uint32_t> colours;  // each is named by its start vertex
    uint64_t concentration = 0;     // grows as small colours give way to large ones
  };

  void colour_and_match(const std::vector<uint32_t>& vertices);
  size_t faults(const State& state) const;
  uint32_t faulty_vertex();
  std::vector<uint32_t> take_back_around(uint32_t centre);
  std::vector<uint64_t> colour_sizes() const;
  uint32_t any_of(const std::vector<uint32_t>& numbers) { return numbers[random_() % numbers.size()]; }

  const CcpProblem& problem_;
  CcpOrder order_;
  CcpSettings settings_;
  CcpColouring colouring_;
  CcpMatching matching_;
  State state_;
  std::mt19937 random_;
  bool has_started_ = false;
};

}  // namespace arete::builtin
