// Starts processes without a shell or files on disk, since the random tests start very many.
#include "tests/support/process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <system_error>
#include <utility>

namespace arete::testing {
namespace {

using Clock = std::chrono::steady_clock;

template <class Number>
Number checked(Number result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

int memory_file() {
  return checked(memfd_create("arete-test", MFD_CLOEXEC));
}

// Returns the end to write to.
int open_pipe(int& read_end) {
  int ends[2];
  checked(pipe2(ends, O_CLOEXEC));
  read_end = ends[0];
  return ends[1];
}

void write_all(int file, std::string_view text) {
  while (!text.empty()) text.remove_prefix(checked(write(file, text.data(), text.size())));
}

bool append_from(int file, std::string& text) {
  char chunk[1 << 16];
  const ssize_t size = checked(read(file, chunk, sizeof chunk));
  text.append(chunk, size);
  return size > 0;
}

// An exception must not unwind into the frames that the fork shares with its parent.
[[noreturn]] void work_and_exit(const std::function<std::string()>& work, int out) noexcept {
  write_all(out, work());
  _exit(0);
}

}  // namespace

Process::Process(const std::vector<std::string>& command, const std::string& input) {
  const int file = memory_file();
  write_all(file, input);
  lseek(file, 0, SEEK_SET);
  spawn(command, file);
  close(file);
}

Process::Process(const std::vector<std::string>& command, int input) {
  spawn(command, input);
}

Process::Process(const std::function<std::string()>& work) : err_(memory_file()) {
  const int out = open_pipe(out_);
  id_ = checked(fork());
  if (id_ == 0) {
    dup2(err_, STDERR_FILENO);
    work_and_exit(work, out);
  }
  close(out);
}

Process::~Process() {
  if (id_ > 0) {
    send(SIGKILL);
    waitpid(id_, nullptr, 0);
  }
  close(out_);
  close(err_);
}

void Process::spawn(const std::vector<std::string>& command, int input) {
  err_ = memory_file();
  const int out = open_pipe(out_);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, err_, STDERR_FILENO);
  std::vector<char*> arguments;
  for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  const int error = posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(out);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot run " + command[0]);
}

bool Process::read_more(Clock::time_point deadline) {
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
  pollfd state{out_, POLLIN, 0};
  finished_.timed_out = left <= 0 || checked(poll(&state, 1, static_cast<int>(left))) == 0;
  return !finished_.timed_out && append_from(out_, finished_.out);
}

bool Process::await_output(const std::string& text, std::chrono::milliseconds limit) {
  const Clock::time_point deadline = Clock::now() + limit;
  while (finished_.out.find(text) == std::string::npos) {
    if (!read_more(deadline)) return false;
  }
  return true;
}

void Process::send(int signal) const {
  if (id_ > 0) kill(id_, signal);
}

Finished Process::wait(std::chrono::milliseconds limit) {
  const Clock::time_point deadline = Clock::now() + limit;
  while (read_more(deadline)) continue;
  if (finished_.timed_out) send(SIGKILL);
  int status = 0;
  checked(waitpid(std::exchange(id_, -1), &status, 0));
  finished_.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  lseek(err_, 0, SEEK_SET);
  while (append_from(err_, finished_.err)) continue;
  return std::move(finished_);
}

}  // namespace arete::testing
