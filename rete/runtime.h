// What all joins of one solve share: terms, messages, the interrupt, threads, and the count of work.
#pragma once

#include <exception>
#include <functional>
#include <memory>

#include "base/interrupt.h"
#include "base/terms.h"
#include "base/tuning.h"
#include "parse/program/calls.h"
#include "rete/profiler.h"

namespace arete::rete {

// Thrown when the work passes Runtime::work_limit.
class WorkLimitReached : public std::exception {};

class Runtime {
 public:
  // `threads` 0 means the cores available.
  Runtime(Terms& term_table, parse::Diagnostics& messages, const Interrupt& stop, uint32_t threads);
  ~Runtime();

  uint32_t threads();
  bool is_parallel() { return threads() > 1; }
  // Runs task(0) to task(count - 1) in any order. No thread starts before the first call.
  void parallel_for(size_t count, const std::function<void(size_t)>& task);

  void add_work(uint64_t rows) {
    work += rows;
    if (profiler != nullptr) {
      count(&Meter::matches, rows);
      profiler->poll();
    }
    if (work > work_limit) throw WorkLimitReached();
    interrupt.check();
  }

  // Null without a profiler.
  Meter* meter(parse::Location location) const {
    return profiler != nullptr ? &profiler->meter(location) : nullptr;
  }
  // Adds to a counter of the meter that is being charged.
  void count(uint64_t Meter::*counter, uint64_t amount) const {
    if (profiler != nullptr && profiler->current() != nullptr) profiler->current()->*counter += amount;
  }
  void count_instances(uint64_t amount) {
    instances += amount;
    count(&Meter::instances, amount);
  }

  Terms& terms;
  parse::Diagnostics& diagnostics;
  const Interrupt& interrupt;
  Tuning tuning;
  Profiler* profiler = nullptr;
  parse::Calls* calls = nullptr;  // needed once a query has a call
  uint64_t instances = 0;         // of rules, also those taken back

  // Rows that joins have matched. The same for every thread count, so decisions may depend on it.
  uint64_t work = 0;
  uint64_t work_limit = UINT64_MAX;

 private:
  struct Arena;
  uint32_t threads_;
  std::unique_ptr<Arena> arena_;
};

// Allows only so much more work while it lives.
class WorkLimit {
 public:
  WorkLimit(Runtime& runtime, uint64_t work) : runtime_(runtime), outer_(runtime.work_limit) {
    if (work < outer_ - runtime.work) runtime.work_limit = runtime.work + work;
  }
  WorkLimit(const WorkLimit&) = delete;
  WorkLimit& operator=(const WorkLimit&) = delete;
  ~WorkLimit() { runtime_.work_limit = outer_; }

 private:
  Runtime& runtime_;
  uint64_t outer_;
};

}  // namespace arete::rete
