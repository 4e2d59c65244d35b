// Polls the limits a hundred times a second, and more often when memory gets short, which costs the search
// nothing.
#include "tools/command/watchdog.h"

#include <cstdlib>

#include "api/resident_memory.h"
#include "tools/command/signals.h"

namespace arete::command {
namespace {

constexpr std::chrono::milliseconds kTick{10};
constexpr std::chrono::microseconds kQuickTick{250};
constexpr uint64_t kNearPercent = 60;  // of the memory limit
constexpr uint64_t kMostPercent = 102;
constexpr std::chrono::milliseconds kGrace{600};
constexpr std::chrono::seconds kGraceForProfile{10};

}  // namespace

Watchdog::Watchdog(const Settings& settings, Solver& solver, Report& report)
    : settings_(settings), solver_(solver), report_(report), thread_([this] { watch(); }) {}

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    dismissed_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void Watchdog::watch() {
  while (reason_ == Stop::None) {
    if (dismissed_within(has_used(kNearPercent) ? kQuickTick : kTick)) return;
    reason_ = check();
  }
  solver_.cancel();
  // A table that is growing does not notice the cancellation, and a scheduler would kill the run meanwhile.
  const auto deadline = std::chrono::steady_clock::now() + (is_patient_ ? kGraceForProfile : kGrace);
  while (std::chrono::steady_clock::now() < deadline && (is_patient_ || !has_used(kMostPercent))) {
    if (dismissed_within(kQuickTick)) return;
  }
  const int status = report_.finish(reason_);
  if (settings_.options.profile) print_error("there is no profile: the run had to be ended by force");
  std::_Exit(status);
}

bool Watchdog::has_used(uint64_t percent) const {
  const uint64_t limit = uint64_t{settings_.memory_limit_mb} << 20;
  return limit > 0 && api::resident_bytes() >= limit / 100 * percent;
}

bool Watchdog::dismissed_within(std::chrono::microseconds span) {
  std::unique_lock lock(mutex_);
  return wake_.wait_for(lock, span, [this] { return dismissed_; });
}

Stop Watchdog::check() {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started_;
  if (asked_to_stop()) return Stop::Signal;
  if (settings_.time_limit > 0 && elapsed.count() >= settings_.time_limit) return Stop::TimeLimit;
  if (has_used(100)) return Stop::MemoryLimit;
  return report_.keep_flowing() ? Stop::None : Stop::Error;
}

}  // namespace arete::command
