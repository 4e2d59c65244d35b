// The decisions that the first levels must have: the assumptions, then what enumeration has fixed. A step is
// open while its other branch is unexplored. When nothing is left below some step, the deepest open one up
// to there is flipped, so every model lies below exactly one path and no clause has to record it.
#pragma once

#include <vector>

#include "search/core/lit.h"

namespace arete::search {

class SearchPath {
 public:
  uint32_t length() const { return static_cast<uint32_t>(steps_.size()); }
  uint32_t assumption_count() const { return assumption_count_; }
  Lit step(uint32_t level) const { return steps_[level - 1].lit; }
  // A backjump stays above this level. Assumptions are simply made again; flipped steps have no reason.
  uint32_t floor() const { return length() > assumption_count_ ? length() : 0; }

  // Keeps the first `count` assumptions, and nothing else.
  void keep_assumptions(uint32_t count) { steps_.resize(assumption_count_ = count); }
  void add_assumption(Lit lit) {
    extend(lit, false);
    ++assumption_count_;
  }
  void extend(Lit lit, bool open) { steps_.push_back({lit, open}); }

  // Nothing is left below the first `level` steps. False when none of them is open.
  bool flip_within(uint32_t level) {
    while (level > 0 && !steps_[level - 1].open) --level;
    if (level == 0) return false;
    steps_.resize(level);
    steps_.back() = {~steps_.back().lit, false};
    return true;
  }

 private:
  struct Step {
    Lit lit;
    bool open;
  };

  std::vector<Step> steps_;
  uint32_t assumption_count_ = 0;
};

}  // namespace arete::search
