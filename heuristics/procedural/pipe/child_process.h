// A shell command and all that it starts, which end when this object or this process does, however that
// happens.
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

namespace arete::piped {

// Both ends of a pipe, which programs do not inherit unless they are handed one.
class Pipe {
 public:
  Pipe();
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe();

  int read_end() const { return ends_[0]; }
  int write_end() const { return ends_[1]; }
  void close_write_end();

 private:
  int ends_[2] = {-1, -1};
};

class ChildProcess {
 public:
  // Standard error is shared with this process. Throws Error.
  ChildProcess(const std::string& command, int input, int output);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess() { end_group(); }

  // How it ended, such as "exited with status 3"; nothing while it runs.
  std::optional<std::string> ending() const;

 private:
  void end_group();

  Pipe lifeline_;
  pid_t guard_ = -1;  // leads the process group, and kills it when the lifeline closes
  pid_t shell_ = -1;
};

}  // namespace arete::piped
