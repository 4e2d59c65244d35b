// Decides which answers are printed and when they are flushed, and keeps count for the summary.
#include "tools/command/report.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <ctime>

namespace arete::command {
namespace {

// An answer that follows another this closely waits for a full buffer or for the watchdog.
constexpr std::chrono::milliseconds kRapid{5};

std::unique_ptr<Layout> choose_layout(const Settings& settings, Output& output) {
  if (!settings.solves() || settings.format == Format::None) return std::make_unique<Layout>();
  if (settings.format == Format::Competition) return competition_layout(output);
  return settings.format == Format::Json ? json_layout(settings, output) : text_layout(settings, output);
}

}  // namespace

Report::Report(const Settings& settings, bool has_begun)
    : settings_(settings),
      output_(settings.time_limit),
      layout_(choose_layout(settings, output_)),
      progress_(settings.progress && !settings.trace_decisions) {
  layout_->begin();
  if (has_begun) output_.forget();
  output_.flush();
}

void Report::begin_solving() {
  const std::lock_guard lock(mutex_);
  if (status_) return;
  if (std::exchange(last_is_due_, false)) print(last_, Print::Last);
  earlier_models_ += std::exchange(tally_, {}).models;
  ++calls_;
  last_answer_at_ = Clock::now();
  if (!solving_since_) solving_since_ = last_answer_at_;
  progress_.erase();
  layout_->begin_solving();
}

void Report::add(const Model& model, bool consequences, std::span<const Symbol> further,
                 std::optional<std::string> printed) {
  if (consequences || (settings_.answers != Print::None && settings_.format != Format::None)) {
    incoming_.copy_symbols(model);
    for (const Symbol& symbol : further) incoming_.add_symbol(symbol.to_string());
  }
  incoming_.printed = std::move(printed);
  incoming_.costs = model.costs();
  const bool optimal = model.optimality_proven();

  const std::lock_guard lock(mutex_);
  if (status_) return;
  if (!tally_.optimum_found) tally_.costs = incoming_.costs;
  std::swap(last_, incoming_);
  ++tally_.models;
  tally_.consequences = consequences;
  tally_.optimum_found |= optimal;
  tally_.optimal_models += optimal ? 1 : 0;
  last_.number = model.number();
  // As in clingo, each optimal answer counts as a last one.
  last_is_due_ = !(optimal || settings_.options.best) || tally_.consequences;
  print(last_, Print::All);
  if (!last_is_due_) print(last_, Print::Last);

  const Clock::time_point now = Clock::now();
  if (tally_.models == 1) first_answer_at_ = now;
  if (tally_.models == 1 || now - last_answer_at_ > kRapid) output_.flush_without_waiting();
  last_answer_at_ = now;
}

void Report::flush() {
  const std::lock_guard lock(mutex_);
  progress_.erase();
  output_.flush();
}

void Report::raise(const std::vector<int64_t>& lower_bounds) {
  const std::lock_guard lock(mutex_);
  if (status_) return;
  tally_.lower_bounds = lower_bounds;
  if (settings_.costs != Print::All) return;
  progress_.erase();
  layout_->bounds(tally_);
}

void Report::write(std::string_view text) {
  const std::lock_guard lock(mutex_);
  progress_.erase();
  if (!status_) output_.write(text);
}

void Report::warn(std::string_view text) {
  // Without the lock where possible, since a full pipe would keep the watchdog from finishing.
  if (!shows_progress_) return print_diagnostic(text);
  const std::lock_guard lock(mutex_);
  progress_.erase();
  print_diagnostic(text);
}

void Report::conclude(Result result) {
  const std::lock_guard lock(mutex_);
  tally_ = std::move(result);
}

void Report::explain(std::vector<Statement> constraints) {
  const std::lock_guard lock(mutex_);
  explanation_ = std::move(constraints);
}

void Report::show_progress(std::string text) {
  const std::lock_guard lock(mutex_);
  progress_.set(std::move(text));
}

void Report::end_progress() {
  const std::lock_guard lock(mutex_);
  progress_.turn_off();
}

bool Report::keep_flowing() {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock) return true;
  output_.flush_without_waiting();
  if (output_.is_between_lines()) progress_.refresh();
  return output_.error() == 0;
}

int Report::finish(Stop stop, std::optional<Statistics> statistics, double grounding_seconds) {
  const std::lock_guard lock(mutex_);
  if (status_) return *status_;
  progress_.turn_off();
  if (stop == Stop::MemoryLimit) print_error("the memory limit is reached");
  if (!settings_.solves() && (stop == Stop::Signal || stop == Stop::TimeLimit))
    print_error(settings_.ground_only ? "stopped before the ground program was complete"
                                      : "stopped before the program was printed");
  if (last_is_due_) print(last_, Print::Last);
  Outcome outcome{std::move(tally_), stop, last_.size()};
  outcome.times = times(outcome.result.exhausted, grounding_seconds);
  outcome.calls = std::max<uint64_t>(calls_, 1);
  outcome.earlier_models = earlier_models_;
  outcome.statistics = std::move(statistics);
  outcome.explanation = std::move(explanation_);
  layout_->end(outcome);
  status_ = close_output(output_, outcome.exit_status());
  return *status_;
}

void Report::print(const Answer& answer, Print when) {
  const bool with_symbols = settings_.answers == when;
  const bool with_costs = settings_.costs == when && !answer.costs.empty();
  if (!with_symbols && !with_costs) return;
  progress_.erase();
  layout_->answer(answer, with_symbols, with_costs);
}

// As in clingo, the times of solving leave out the grounding before it.
Times Report::times(bool exhausted, double grounding_seconds) const {
  const Clock::time_point now = Clock::now();
  const auto seconds = [](Clock::duration span) { return std::chrono::duration<double>(span).count(); };
  Times times{.total = seconds(now - started_), .cpu = static_cast<double>(std::clock()) / CLOCKS_PER_SEC};
  if (!solving_since_) return times;
  const auto solving_until = [&](Clock::time_point moment) {
    return std::max(0.0, seconds(moment - *solving_since_) - grounding_seconds);
  };
  times.solving = solving_until(now);
  if (tally_.models > 0) times.first_answer = solving_until(first_answer_at_);
  if (exhausted) times.exhausting = std::min(times.solving, seconds(now - last_answer_at_));
  return times;
}

int close_output(Output& output, int status) {
  output.flush();
  if (output.error() == 0) return status;
  if (output.error() == EPIPE) return kStatusClosedPipe;
  if (output.error() == EINTR) return kStatusInterrupted;
  print_error(std::string("cannot write the output: ") + std::strerror(output.error()));
  return kStatusError;
}

}  // namespace arete::command
