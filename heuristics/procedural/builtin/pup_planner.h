// QuickPup's search: place the elements breadth-first from a start zone, backtrack for a while, and then
// start over from another zone.
#pragma once

#include <random>
#include <vector>

#include "heuristics/procedural/builtin/pup_layout.h"

namespace arete::builtin {

// Which units an element tries first.
enum class UnitOrder { NewFirst, UsedFirst, NearFirst };

class PupPlanner {
 public:
  struct Placement {
    uint32_t element;
    uint32_t unit;
  };
  enum class Outcome { Found, GaveUp, Impossible };

  PupPlanner(const PupProblem& problem, UnitOrder unit_order);

  // Searches from the next start zone.
  Outcome attempt();
  std::vector<Placement> placements() const;  // after Outcome::Found
  uint64_t steps() const { return steps_; }

 private:
  struct Frame {
    uint32_t element;
    size_t first_unit;  // in untried_
    uint32_t position;  // all before it in order_ are placed
  };

  void order_elements(uint32_t start, bool shuffled);
  Outcome backtrack(uint64_t last_step);
  void open_frame();
  void list_units(uint32_t element);
  uint32_t nearness(uint32_t element, uint32_t unit) const;

  const PupProblem& problem_;
  UnitOrder own_order_;
  UnitOrder unit_order_;
  PupLayout layout_;
  std::mt19937 random_;
  std::vector<uint32_t> starts_;
  uint64_t attempts_ = 0;
  uint64_t steps_ = 0;

  std::vector<uint32_t> order_;
  uint32_t last_component_ = 0;  // where it begins in order_
  std::vector<Frame> frames_;
  std::vector<uint32_t> untried_;  // the units of all frames, each frame's best one last
  std::vector<std::pair<int64_t, uint32_t>> ranked_;
};

}  // namespace arete::builtin
