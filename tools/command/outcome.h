// What a run has to report: its answers, and how it ended.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arete/solver.h"

namespace arete::command {

constexpr int kStatusInterrupted = 1;
constexpr int kStatusSatisfiable = 10;
constexpr int kStatusExhausted = 20;
constexpr int kStatusOutOfMemory = 33;
constexpr int kStatusError = 65;
constexpr int kStatusClosedPipe = 141;  // as a shell reports SIGPIPE

// A copy of a model that outlives the search's next step.
class Answer {
 public:
  uint64_t number = 0;
  std::vector<int64_t> costs;

  std::optional<std::string> printed;  // by an application, in place of the line of symbols

  void copy_symbols(const Model& model);
  void add_symbol(std::string_view text);
  size_t size() const { return ends_.size(); }
  std::string_view symbol(size_t index) const {
    const size_t begin = index == 0 ? 0 : ends_[index - 1] + 1;
    return std::string_view(text_).substr(begin, ends_[index] - begin);
  }
  std::string_view line() const { return text_; }  // the symbols, with spaces between them

 private:
  std::string text_;
  std::vector<size_t> ends_;
};

// Why a run ended early.
enum class Stop { None, Signal, TimeLimit, MemoryLimit, OutOfMemory, Error };

struct Times {
  double total = 0;
  double solving = 0;
  double first_answer = 0;  // from the start of solving
  double exhausting = 0;    // from the last answer to the proof that there is no other
  double cpu = 0;
};

struct Outcome {
  Result result;
  Stop stop = Stop::None;
  size_t consequences = 0;  // how many the last answer had
  uint64_t calls = 1;
  uint64_t earlier_models = 0;  // of the calls before the last
  Times times;
  std::optional<Statistics> statistics;
  std::optional<std::vector<Statement>> explanation;

  const char* verdict() const;
  const char* stop_label() const;  // null unless the run was interrupted
  int exit_status() const;
};

std::string file_and_line(const Position& position);

}  // namespace arete::command
