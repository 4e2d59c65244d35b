// Counts what each rule costs, and samples where the time goes.
//
// Reading a clock around every join would cost more than many joins do. So the solving thread only says
// which meter it is working for, and a second thread looks at that every millisecond.
#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "parse/program/location.h"

namespace arete::rete {

// One step of a plan, for people to read.
struct StepSketch {
  std::string action;
  uint32_t label = UINT32_MAX;  // of the memory that it reads
};

struct Meter {
  parse::Location location;
  std::atomic<uint64_t> nanoseconds = 0;
  uint64_t matches = 0;  // whole and partial
  uint64_t instances = 0;
  uint64_t nogoods = 0;
  uint64_t batches = 0;
  uint64_t parallel_batches = 0;
  // Of aggregates.
  uint64_t groups = 0;
  uint64_t updates = 0;
  uint64_t undos = 0;
  // The latest plan of each join, by the labels of the memories that it reads and its trigger.
  std::map<std::vector<uint32_t>, std::vector<StepSketch>> plans;
};

class Profiler {
 public:
  // `on_tick` runs on the solving thread, inside poll(), some twenty times a second.
  explicit Profiler(std::function<void()> on_tick);
  ~Profiler();

  using Meters = std::map<parse::Location::Start, Meter>;
  const Meters& meters() const { return meters_; }
  Meter& meter(parse::Location location);
  // Null while the solver itself is at work.
  Meter* current() const { return current_.load(std::memory_order_relaxed); }

  void poll() {
    if (is_due_.load(std::memory_order_relaxed)) tick();
  }

 private:
  friend class Charge;
  struct Sampler;

  void tick();

  std::function<void()> on_tick_;
  Meters meters_;
  std::atomic<Meter*> current_ = nullptr;
  std::atomic<bool> is_due_ = false;
  std::unique_ptr<Sampler> sampler_;
};

// Charges the time to a meter while it lives. Does nothing without a profiler.
class Charge {
 public:
  Charge(Profiler* profiler, Meter* meter) : profiler_(profiler) {
    if (profiler_ == nullptr) return;
    outer_ = profiler_->current();
    profiler_->current_.store(meter, std::memory_order_release);
  }
  Charge(const Charge&) = delete;
  Charge& operator=(const Charge&) = delete;
  ~Charge() {
    if (profiler_ != nullptr) profiler_->current_.store(outer_, std::memory_order_release);
  }

 private:
  Profiler* profiler_;
  Meter* outer_ = nullptr;
};

}  // namespace arete::rete
