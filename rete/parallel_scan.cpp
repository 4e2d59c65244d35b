// Splits a long scan among TBB tasks.
//
// The caller joins the first rows itself, which measures the work for one row. If the rest is worth it,
// it goes in waves: each task fills a buffer from its share of the rows while all memories are read-only,
// and then the buffers reach the sink in row order. So the sink sees what one thread would have shown it.
#include <algorithm>

#include "rete/executor.h"

namespace arete::rete {

// What a scan has done so far, as a guess about its other rows.
struct Executor::Tally {
  uint64_t rows;
  uint64_t work;
  uint64_t emitted;
  uint64_t delivered;  // of those, the matches that tasks did not drop
  uint64_t added;      // to the query's redundant memory

  Tally operator-(const Tally& start) const {
    return {rows - start.rows, work - start.work, emitted - start.emitted, delivered - start.delivered,
            added - start.added};
  }
  uint64_t work_per_row() const { return work / rows + 1; }
  bool is_mostly_new() const { return added * 4 >= emitted * 3; }

  // Threads wait for each other after a wave, so waves grow. But all matches of one are buffered, and a work
  // limit is noticed only at its end.
  uint64_t rows_in_wave(const Tuning& tuning) const {
    const uint64_t threshold = tuning.parallel_threshold;
    const uint64_t by_work = std::clamp(work, 16 * threshold, 128 * threshold) / work_per_row();
    const uint64_t by_matches = 16 * threshold / (delivered / rows + 1);
    return std::max(std::min(by_work, by_matches), tuning.fewest_shares);
  }
};

struct Executor::Share {
  Row begin = 0;
  Row end = 0;
  bool needs_caller = false;
  std::vector<Value> buffer;
  size_t buffered = 0;
  uint64_t work = 0;
  uint64_t emitted = 0;
};

Executor::Tally Executor::tally(Row position) const {
  return {position, work_, emitted_, delivered_ + buffered_,
          query_.redundant != nullptr ? query_.redundant->size() : 0};
}

Executor::Result Executor::split_scan(const Step* step, Row begin, Row end) {
  const uint64_t threshold = runtime_.tuning.parallel_threshold;
  const Tally start = tally(begin);
  Result result = Result::Failed;
  for (Row rows = 1; begin < end && work_ - start.work <= threshold / 8; rows *= 2) {
    const Row stop = begin + std::min(rows, end - begin);
    result = std::max(result, scan(step, begin, stop));
    if (result == Result::Stopped) return result;
    begin = stop;
  }

  std::vector<Share> shares;
  while (begin < end && result != Result::Stopped) {
    const uint64_t work_per_row = (tally(begin) - start).work_per_row();
    // A scan that joins nothing would only copy its rows twice.
    if (work_per_row <= 2 || work_per_row * (end - begin) < threshold || !runtime_.is_parallel())
      return std::max(result, scan(step, begin, end));
    if (!flush()) return Result::Stopped;
    const Tally so_far = tally(begin) - start;
    sifts_ = reports_rows() && !so_far.is_mostly_new();
    const uint64_t rows = std::min<uint64_t>(so_far.rows_in_wave(runtime_.tuning), end - begin);
    const uint64_t worthwhile = std::clamp(2 * rows * work_per_row / threshold, runtime_.tuning.fewest_shares,
                                           runtime_.tuning.most_shares);
    shares.resize(std::min(rows, worthwhile));
    for (size_t i = 0; i < shares.size(); ++i) {
      shares[i].begin = static_cast<Row>(begin + rows * i / shares.size());
      shares[i].end = static_cast<Row>(begin + rows * (i + 1) / shares.size());
    }
    begin = shares.back().end;
    result = std::max(result, run_wave(step, shares));
  }
  return result;
}

Executor::Result Executor::run_wave(const Step* step, std::span<Share> shares) {
  runtime_.parallel_for(shares.size(), [&](size_t i) { run_share(step, shares[i]); });
  if (reports_rows()) {
    size_t news = 0;
    for (const Share& share : shares) news += share.buffered;
    query_.redundant->expect(news);
  }
  Result result = Result::Failed;
  for (size_t i = 0; i < shares.size() && result != Result::Stopped; ++i)
    result = std::max(result, merge_share(step, shares[i]));
  return result;
}

void Executor::run_share(const Step* step, Share& share) const {
  Executor task(query_, plan_, runtime_, Role::Task);
  task.registers_ = registers_;
  task.sifts_ = sifts_;
  task.buffer_ = std::move(share.buffer);
  if (recent_.is_started() && reports_rows()) task.recent_.start(plan_.steps.back().operands.size());
  try {
    task.scan(step, share.begin, share.end);
    task.drop_redundant();
    share.needs_caller = false;
  } catch (const NeedsCaller&) {
    share.needs_caller = true;
  }
  share.buffer = std::move(task.buffer_);
  share.buffered = task.buffered_;
  share.work = task.work_;
  share.emitted = task.emitted_;
}

// Spares the caller, which works alone, the look-ups of the matches that it has already.
void Executor::drop_redundant() {
  if (!sifts_ || buffered_ == 0) return;
  const Memory* known = query_.redundant;
  const size_t width = plan_.steps.back().operands.size();
  const Matches fresh{buffer_.data() + sifted_ * width, buffered_ - sifted_, width};
  fresh.each([&](const Value* match) { known->prefetch_membership(match); },
             [&](const Value* match) {
               if (known->contains(match)) return true;
               Value* kept = buffer_.data() + sifted_++ * width;
               for (size_t i = 0; i < width; ++i) kept[i] = match[i];
               return true;
             });
  buffered_ = sifted_;
  buffered_words_ = sifted_ * width;
}

Executor::Result Executor::merge_share(const Step* step, Share& share) {
  if (share.needs_caller) {
    splitting_ = true;
    const Result result = scan(step, share.begin, share.end);
    splitting_ = false;
    return result;
  }
  work_ += share.work;
  emitted_ += share.emitted;
  poll();
  if (share.buffered == 0) return Result::Failed;
  if (!plan_.hands_over) {
    delivered_ += share.buffered;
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
