#include "search/core/restart_policy.h"

#include <algorithm>

namespace arete::search {
namespace {

// An exponential moving average that is a plain mean until its window has filled.
void update_average(double& average, double value, uint64_t count, uint64_t window) {
  average += (value - average) / static_cast<double>(std::min(count, window));
}

}  // namespace

void RestartPolicy::on_conflict(uint32_t glue) {
  ++conflicts_;
  ++since_restart_;
  update_average(recent_glue_, glue, conflicts_, tuning_.recent_glue_window);
  update_average(usual_glue_, glue, conflicts_, tuning_.usual_glue_window);
  if (mode_ != Mode::Focused || guided_) {
    due_ = since_restart_ >= luby_term_ * (is_diving() ? tuning_.diving_luby_unit : tuning_.luby_unit);
  } else {
    due_ = since_restart_ >= tuning_.luby_unit ||
           (since_restart_ >= tuning_.focused_interval &&
            recent_glue_ > static_cast<double>(tuning_.glue_margin) / 100 * usual_glue_);
  }
}

bool RestartPolicy::can_afford(uint32_t levels) const {
  return levels <= since_restart_ * tuning_.levels_per_conflict;
}

bool RestartPolicy::on_restart(uint64_t ticks) {
  due_ = false;
  since_restart_ = 0;
  if (mode_ != Mode::Focused || guided_) {
    // Knuth's reluctant doubling yields the Luby sequence.
    const bool round_done = (luby_round_ & -luby_round_) == luby_term_;
    luby_round_ += round_done ? 1 : 0;
    luby_term_ = round_done ? 1 : luby_term_ * 2;
  }
  return !guided_ && switch_mode(ticks);
}

bool RestartPolicy::switch_mode(uint64_t ticks) {
  if (switches_ == 0 ? conflicts_ < tuning_.first_mode_conflicts : ticks < switch_at_ticks_) return false;
  if (switches_ == 0) first_mode_ticks_ = ticks;
  const uint64_t round = ++switches_ / 3 + 1;
  switch_at_ticks_ = ticks + first_mode_ticks_ * round;
  mode_ = turns_[switches_ % 3];
  luby_round_ = luby_term_ = 1;
  return true;
}

}  // namespace arete::search
