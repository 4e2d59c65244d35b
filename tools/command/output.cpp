// Writes to standard output without ever blocking in write(), where a signal could not end the run.
#include "tools/command/output.h"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdio>

#include "tools/command/signals.h"

namespace arete::command {
namespace {

// Once the run is to stop, a reader that takes nothing for this long is given up.
constexpr int kPatienceMilliseconds = 400;

}  // namespace

Output::Output(double time_limit) : time_limit_(time_limit) {
  buffer_.reserve(kCapacity);
  struct stat status {};
  if (fstat(STDOUT_FILENO, &status) == 0) {
    can_block_ = !S_ISREG(status.st_mode);
    is_terminal_ = isatty(STDOUT_FILENO) != 0;
  } else {
    error_ = errno;
  }
}

void Output::write_through(std::string_view text) {
  while (!text.empty()) {
    flush();
    buffer_.append(text.substr(0, kCapacity));
    text.remove_prefix(buffer_.size());
  }
}

void Output::flush_without_waiting() {
  drain(false);
  pollfd state{STDOUT_FILENO, 0, 0};
  if (used_ && error_ == 0 && poll(&state, 1, 0) > 0 && (state.revents & POLLERR) != 0) error_ = EPIPE;
}

void Output::drain(bool wait) {
  size_t done = 0;
  while (done < buffer_.size() && error_ == 0 && writable(wait)) {
    // A writable pipe has room for PIPE_BUF bytes.
    const size_t size = std::min<size_t>(buffer_.size() - done, can_block_ ? PIPE_BUF : kCapacity);
    const ssize_t written = ::write(STDOUT_FILENO, buffer_.data() + done, size);
    if (written >= 0) {
      done += written;
      used_ = true;
    } else if (errno != EINTR && errno != EAGAIN) {
      error_ = errno;
    }
  }
  if (done > 0) in_line_ = buffer_[done - 1] != '\n';
  buffer_.erase(0, error_ == 0 ? done : buffer_.size());
}

bool Output::writable(bool wait) {
  if (!can_block_) return true;
  for (;;) {
    pollfd state{STDOUT_FILENO, POLLOUT, 0};
    const int ready = poll(&state, 1, wait ? kPatienceMilliseconds : 0);
    if (ready > 0 || (ready < 0 && errno != EINTR)) return true;  // write() will name any fault
    if (!wait) return false;
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started_;
    if (ready == 0 && (asked_to_stop() || (time_limit_ > 0 && elapsed.count() >= time_limit_))) {
      error_ = EINTR;
      return false;
    }
  }
}

void print_diagnostic(std::string_view line) {
  std::fprintf(stderr, "%.*s\n", static_cast<int>(line.size()), line.data());
}

void print_error(std::string_view cause) {
  std::fprintf(stderr, "arete: error: %.*s\n", static_cast<int>(cause.size()), cause.data());
}

}  // namespace arete::command
