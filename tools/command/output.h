// Buffered standard output that remembers why it failed, and messages on standard error.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace arete::command {

// Never throws or allocates, so that a report can be finished when memory has run out.
// After a failure, whatever is written is dropped.
class Output {
 public:
  // A reader that stalls is given up after a signal, or after so many seconds, unless that is 0.
  explicit Output(double time_limit = 0);

  void write(std::string_view text) {
    if (text.size() <= kCapacity - buffer_.size()) {
      buffer_.append(text);
    } else {
      write_through(text);
    }
  }
  void forget() { buffer_.clear(); }
  void flush() { drain(true); }
  // Writes what the reader takes without waiting, and notices a reader that has gone.
  void flush_without_waiting();

  // Whether text on standard error would neither overtake nor break up a line of this output.
  bool is_between_lines() const { return buffer_.empty() && !(is_terminal_ && in_line_); }

  int error() const { return error_; }  // an errno, or 0

 private:
  static constexpr size_t kCapacity = 1 << 16;

  void write_through(std::string_view text);
  void drain(bool wait);
  bool writable(bool wait);

  double time_limit_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::string buffer_;
  bool can_block_ = true;
  bool is_terminal_ = false;
  bool used_ = false;
  bool in_line_ = false;
  int error_ = 0;
};

void print_diagnostic(std::string_view line);
void print_error(std::string_view cause);

}  // namespace arete::command
