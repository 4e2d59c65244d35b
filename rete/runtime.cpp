#include "rete/runtime.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <unistd.h>

#include <algorithm>
#include <future>

#include "rete/cores.h"

namespace arete::rete {
namespace {

// TBB has one pool for the whole process, and a fork has its locks but not its threads.
bool is_fork_of_tbb_user() {
  static const pid_t first_user = getpid();
  return getpid() != first_user;
}

}  // namespace

struct Runtime::Arena {
  explicit Arena(int threads) : tasks(threads) {}
  tbb::task_arena tasks;
};

Runtime::Runtime(Terms& term_table, parse::Diagnostics& messages, const Interrupt& stop, uint32_t threads)
    : terms(term_table), diagnostics(messages), interrupt(stop), threads_(threads) {}

Runtime::~Runtime() {
  if (arena_ && is_fork_of_tbb_user()) std::ignore = arena_.release();
}

uint32_t Runtime::threads() {
  if (threads_ == 0)
    threads_ = std::min<uint32_t>(tbb::info::default_concurrency(), cpu_quota().value_or(UINT32_MAX));
  return threads_;
}

#ifdef __SANITIZE_THREAD__
// The race detector cannot see how the system's TBB orders its tasks, so it gets them on plain threads.
void Runtime::parallel_for(size_t count, const std::function<void(size_t)>& task) {
  const auto run_every_other = [&](size_t first) {
    for (size_t number = first; number < count; number += 2) task(number);
  };
  std::future<void> odd = std::async(std::launch::async, run_every_other, 1);
  run_every_other(0);
  odd.get();
}
#else
void Runtime::parallel_for(size_t count, const std::function<void(size_t)>& task) {
  if (is_fork_of_tbb_user()) {
    for (size_t number = 0; number < count; ++number) task(number);
    return;
  }
  if (!arena_) {
    // TBB complains on standard error when asked for more threads than there are cores.
    const auto cores = static_cast<uint32_t>(tbb::info::default_concurrency());
    arena_ = std::make_unique<Arena>(static_cast<int>(threads_ == 0 ? cores : std::min(threads_, cores)));
  }
  arena_->tasks.execute([&] { tbb::parallel_for(size_t{0}, count, task, tbb::simple_partitioner()); });
}
#endif

}  // namespace arete::rete
