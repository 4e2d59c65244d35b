// Lines to and from a child process. It reads whenever it waits to write, so full pipes cannot deadlock.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "heuristics/procedural/pipe/child_process.h"

namespace arete::piped {

// Its functions throw Error when the child has gone.
class LineChannel {
 public:
  using GiveUp = std::function<bool()>;  // asked many times a second during a wait

  explicit LineChannel(const std::string& command);

  // Buffered until the next receive, or until there is much.
  void send(std::string_view line, const GiveUp& give_up);
  // Without its line end. Nothing when the wait was given up.
  std::optional<std::string> receive(const GiveUp& give_up);
  // Sends what is left and the end of input, and gives the child a moment to end by itself. Does not throw
  // Error.
  void close();

 private:
  bool transfer();
  bool read_some();
  void write_some();
  void await_ending(std::chrono::steady_clock::time_point deadline) const;
  [[noreturn]] void fail_as_gone() const;

  Pipe to_child_;  // its read end stays open here too, so that writing never raises SIGPIPE
  Pipe from_child_;
  ChildProcess child_;
  std::string outgoing_;
  size_t written_ = 0;
  std::string incoming_;
  size_t taken_ = 0;
  size_t scanned_ = 0;  // there is no line end from taken_ up to here
};

}  // namespace arete::piped
