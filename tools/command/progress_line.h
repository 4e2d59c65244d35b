// One line on a terminal that says what a long run is doing.
#pragma once

#include <chrono>
#include <string>

#include "arete/profile.h"

namespace arete::command {

// Not safe for two threads. Only set() allocates.
class ProgressLine {
 public:
  // It stays off unless standard error is a terminal that can erase a line.
  explicit ProgressLine(bool wanted);

  bool is_on() const { return is_on_; }
  void set(std::string text) { text_ = std::move(text); }
  // Draws the line if that is due.
  void refresh();
  // Call before anything else is printed. The line then stays away for a moment.
  void erase();
  void turn_off();

 private:
  using Clock = std::chrono::steady_clock;

  bool is_on_;
  bool is_shown_ = false;
  std::string text_;
  const Clock::time_point started_ = Clock::now();
  Clock::time_point due_ = started_ + std::chrono::seconds(1);
};

std::string describe_progress(const Progress& progress, bool explaining);

}  // namespace arete::command
