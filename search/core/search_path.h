// The decisions that the first levels must have: the assumptions, then what enumeration has fixed. A step is
// open while its other branch is unexplored. When nothing is left below some step, the deepest open one up
// to there is flipped, so every model lies below exactly one path and no clause has to record it.
#pragma once

#include <cstdint>
#include <vector>

#include "search/core/lit.h"

namespace arete::search {

class SearchPath {
 public:
  uint32_t length() const { return static_cast<uint32_t>(steps_.size()); }
  Lit step(uint32_t level) const { return steps_[level - 1].lit; }
  void extend(Lit lit, bool open) { steps_.push_back({lit, open}); }

  // Nothing is left below the first `level` steps. False when none of them is open.
  bool flip_within(uint32_t level) {
    steps_.resize(level);
    while (!steps_.empty() && !steps_.back().open) steps_.pop_back();
    if (steps_.empty()) return false;
    steps_.back() = {~steps_.back().lit, false};
    return true;
  }

 private:
  struct Step {
    Lit lit;
    bool open;
  };

  std::vector<Step> steps_;
};

}  // namespace arete::search
