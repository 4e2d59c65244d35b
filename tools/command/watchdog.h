// A thread that ends a run at a signal, at its time or memory limit, or when its output has failed.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "arete/solver.h"
#include "tools/command/report.h"

namespace arete::command {

// It cancels the solver. If the solving thread does not come back in time, say from reading a terminal,
// the watchdog finishes the report itself and ends the process.
class Watchdog {
 public:
  Watchdog(const Settings& settings, Solver& solver, Report& report);
  ~Watchdog();

  Stop reason() const { return reason_; }
  // A profile is worth waiting for: only the solving thread can make it.
  void be_patient() { is_patient_ = true; }

 private:
  void watch();
  bool has_used(uint64_t percent) const;  // of the memory limit, if there is one
  bool dismissed_within(std::chrono::microseconds span);
  Stop check();

  const Settings& settings_;
  Solver& solver_;
  Report& report_;
  const std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::atomic<Stop> reason_{Stop::None};
  std::atomic<bool> is_patient_{false};
  std::mutex mutex_;
  std::condition_variable wake_;
  bool dismissed_ = false;
  std::thread thread_;  // last, so that it starts with the rest in place
};

}  // namespace arete::command
