// Runs another program, or a function in a process of its own, and collects what it prints.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <string>
#include <vector>

namespace arete::testing {

struct Finished {
  int status = 0;  // as a shell gives it: 128 plus the signal that ended the process
  bool timed_out = false;
  std::string out;
  std::string err;
};

class Process {
 public:
  // The program is looked up in PATH. Throws std::system_error when it cannot start.
  explicit Process(const std::vector<std::string>& command, const std::string& input = "");
  // With a descriptor of the caller's as standard input.
  Process(const std::vector<std::string>& command, int input);
  // A fork that prints what `work` returns. The caller must not have other threads.
  explicit Process(const std::function<std::string()>& work);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  // False when the process ends or time runs out before standard output has the text.
  bool await_output(const std::string& text, std::chrono::milliseconds limit = std::chrono::seconds(60));
  void send(int signal) const;
  // Kills the process when it outlasts the limit.
  Finished wait(std::chrono::milliseconds limit = std::chrono::seconds(60));

 private:
  void spawn(const std::vector<std::string>& command, int input);
  bool read_more(std::chrono::steady_clock::time_point deadline);

  pid_t id_ = -1;
  int out_ = -1;  // a pipe, whose end tells that the process is over
  int err_ = -1;  // a file in memory, which never blocks its writer
  Finished finished_;
};

}  // namespace arete::testing
