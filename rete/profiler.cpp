#include "rete/profiler.h"

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace arete::rete {

struct Profiler::Sampler {
  using Clock = std::chrono::steady_clock;

  explicit Sampler(Profiler& profiler)
      : thread([this, &profiler](const std::stop_token& stop) { run(profiler, stop); }) {}

  void run(Profiler& profiler, const std::stop_token& stop) {
    constexpr auto kSamplePeriod = std::chrono::milliseconds(1);
    constexpr auto kTickPeriod = std::chrono::milliseconds(50);
    std::unique_lock lock(mutex);
    Clock::time_point sampled = Clock::now();
    Clock::time_point ticked = sampled;
    while (!wake.wait_for(lock, stop, kSamplePeriod, [&] { return stop.stop_requested(); })) {
      const Clock::time_point now = Clock::now();
      if (Meter* meter = profiler.current_.load(std::memory_order_acquire)) {
        meter->nanoseconds += std::chrono::nanoseconds(now - sampled).count();
      }
      sampled = now;
      if (now - ticked < kTickPeriod) continue;
      ticked = now;
      profiler.is_due_ = true;
    }
  }

  std::mutex mutex;
  std::condition_variable_any wake;
  std::jthread thread;
};

Profiler::Profiler(std::function<void()> on_tick)
    : on_tick_(std::move(on_tick)), sampler_(std::make_unique<Sampler>(*this)) {}

Profiler::~Profiler() = default;

Meter& Profiler::meter(parse::Location location) {
  Meter& meter = meters_[location.start()];
  meter.location = location;
  return meter;
}

void Profiler::tick() {
  is_due_ = false;
  on_tick_();
}

}  // namespace arete::rete
