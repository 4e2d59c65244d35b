// Splits a long scan among TBB tasks.
//
// The caller joins the first rows itself, which measures the work for one row. If the rest is worth it,
// it goes in waves: each task fills a buffer from its share of the rows while all memories are read-only,
// and then the buffers reach the sink in row order. So the sink sees what one thread would have shown it.
#include <algorithm>

#include "rete/executor.h"

namespace arete::rete {
namespace {

// Fewer when they are large, since the matches of a whole wave are buffered.
constexpr uint64_t kMostSharesInWave = 32;
constexpr uint64_t kFewestSharesInWave = 8;

}  // namespace

struct Executor::Share {
  Row begin = 0;
  Row end = 0;
  bool needs_caller = false;
  std::vector<Value> buffer;
  size_t buffered = 0;
  uint64_t work = 0;
};

Executor::Result Executor::split_scan(const Step* step, Row begin, Row end) {
  const uint64_t threshold = runtime_.parallel_threshold;
  const uint64_t work_before = work_;
  const Row first = begin;
  Result result = Result::Failed;
  for (Row rows = 1; begin < end && work_ - work_before <= threshold / 8; rows *= 2) {
    const Row stop = begin + std::min(rows, end - begin);
    result = std::max(result, scan(step, begin, stop));
    if (result == Result::Stopped) return result;
    begin = stop;
  }

  std::vector<Share> shares;
  while (begin < end) {
    const uint64_t work_per_row = (work_ - work_before) / (begin - first) + 1;
    // A scan that joins nothing would only copy its rows twice.
    if (work_per_row <= 2 || work_per_row * (end - begin) < threshold || !runtime_.is_parallel()) {
      return std::max(result, scan(step, begin, end));
    }
    if (!flush()) return Result::Stopped;
    const uint64_t rows_in_share = std::min<uint64_t>(threshold / 2 / work_per_row, (end - begin) / 8) + 1;
    const uint64_t wave = std::clamp(kMostSharesInWave * threshold / 2 / (rows_in_share * work_per_row),
                                     kFewestSharesInWave, kMostSharesInWave);
    shares.resize(std::min<uint64_t>(wave, (end - begin + rows_in_share - 1) / rows_in_share));
    for (Share& share : shares) {
      share.begin = begin;
      share.end = begin = static_cast<Row>(std::min<uint64_t>(begin + rows_in_share, end));
    }

    runtime_.parallel_for(shares.size(), [&](size_t i) { run_share(step, shares[i]); });
    for (Share& share : shares) {
      result = std::max(result, merge_share(step, share));
      if (result == Result::Stopped) return result;
    }
  }
  return result;
}

void Executor::run_share(const Step* step, Share& share) const {
  Executor task(query_, plan_, runtime_, Role::Task);
  task.registers_ = registers_;
  task.buffer_ = std::move(share.buffer);
  try {
    task.scan(step, share.begin, share.end);
    share.needs_caller = false;
  } catch (const NeedsCaller&) {
    share.needs_caller = true;
  }
  share.buffer = std::move(task.buffer_);
  share.buffered = task.buffered_;
  share.work = task.work_;
}

Executor::Result Executor::merge_share(const Step* step, Share& share) {
  if (share.needs_caller) {
    splitting_ = true;
    const Result result = scan(step, share.begin, share.end);
    splitting_ = false;
    return result;
  }
  work_ += share.work;

  poll();
  if (share.buffered == 0) return Result::Failed;
  if (!plan_.hands_over) {
    const Matches matches{share.buffer.data(), share.buffered, plan_.steps.back().operands.size()};
    return flush() && (*sink_)(matches) ? Result::Found : Result::Stopped;
  }
  while (step->code != Step::Code::Handover) ++step;
  for (size_t i = 0; i < share.buffered; ++i) {
    std::copy_n(share.buffer.data() + i * registers_.size(), registers_.size(), registers_.begin());
    if (advance(step) == Result::Stopped) return Result::Stopped;
  }
  return Result::Found;
}

}  // namespace arete::rete
