// Everything that a run prints while it lasts. The solving thread and the watchdog share it.
#pragma once

#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <span>

#include "tools/command/layout.h"
#include "tools/command/progress_line.h"

namespace arete::command {

class Report {
 public:
  // With `has_begun`, another process has printed the first lines.
  Report(const Settings& settings, bool has_begun);

  // For the solving thread.
  void begin_solving();
  void add(const Model& model, bool consequences, std::span<const Symbol> further = {},
           std::optional<std::string> printed = {});
  void flush();  // before somebody else writes to standard output
  void raise(const std::vector<int64_t>& lower_bounds);
  void write(std::string_view text);
  void warn(std::string_view text);
  // Keeps what the search and the explanation found, also for a summary that the watchdog prints.
  void conclude(Result result);
  void explain(std::vector<Statement> constraints);

  bool has_several_calls() const { return calls_ > 1; }
  bool shows_progress() const { return shows_progress_; }
  void show_progress(std::string text);
  void end_progress();

  // For the watchdog: prints the progress and held-back answers. False once the output has failed.
  bool keep_flowing();

  // Prints the summary and returns the exit status. Before conclude(), it goes by the answers added.
  // Only the first call prints; nothing is printed after it.
  int finish(Stop stop, std::optional<Statistics> statistics = {}, double grounding_seconds = 0);

 private:
  using Clock = std::chrono::steady_clock;

  void print(const Answer& answer, Print when);
  Times times(bool exhausted, double grounding_seconds) const;

  const Settings& settings_;
  Answer incoming_;  // the solving thread's own

  std::mutex mutex_;  // guards the rest
  Output output_;
  std::unique_ptr<Layout> layout_;
  ProgressLine progress_;
  const bool shows_progress_ = progress_.is_on();
  Answer last_;
  bool last_is_due_ = false;  // whether --quiet=1 has yet to print it
  Result tally_;              // of the last call
  uint64_t calls_ = 0;
  uint64_t earlier_models_ = 0;
  std::optional<std::vector<Statement>> explanation_;
  std::optional<int> status_;
  Clock::time_point started_ = Clock::now();
  std::optional<Clock::time_point> solving_since_;
  Clock::time_point first_answer_at_;
  Clock::time_point last_answer_at_;
};

// The exit status for a run that would end with `status`, after flushing the output and naming its failure.
int close_output(Output& output, int status);

}  // namespace arete::command
