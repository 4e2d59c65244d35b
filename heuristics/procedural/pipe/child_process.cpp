#include "heuristics/procedural/pipe/child_process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <system_error>
#include <utility>

#include "arete/error.h"

namespace arete::piped {
namespace {

// The kernel closes the lifeline even when this process is killed, and no destructor runs.
constexpr const char* kGuardScript = "trap '' HUP INT TERM; read -r line; kill -s KILL 0";

// Its group is in the background, where touching the terminal would stop it. Now reading fails instead.
constexpr const char* kKeepRunning = "trap '' TTIN TTOU; ";

[[noreturn]] void fail_to_start(int code) {
  throw Error("cannot start the heuristic program: " + std::generic_category().message(code));
}

// Group 0 is a new one. Without an output, it writes nowhere.
pid_t spawn_shell(std::string script, pid_t group, int input, std::optional<int> output) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  if (output) {
    posix_spawn_file_actions_adddup2(&actions, *output, STDOUT_FILENO);
  } else {
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  }

  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);

  // The library's user may block or ignore signals, as Python does with SIGPIPE.
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setpgroup(&attributes, group);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  char name[] = "sh";
  char flag[] = "-c";
  char* const arguments[] = {name, flag, script.data(), nullptr};
  pid_t id = -1;
  const int code = posix_spawn(&id, "/bin/sh", &actions, &attributes, arguments, environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (code != 0) fail_to_start(code);
  return id;
}

void kill_and_reap(pid_t id) {
  siginfo_t info{};
  // Where the library's user reaps children, the number may be another process's by now.
  if (waitid(P_PID, id, &info, WEXITED | WNOHANG | WNOWAIT) != 0) return;
  kill(-id, SIGKILL);
  kill(id, SIGKILL);
  while (waitpid(id, nullptr, 0) < 0 && errno == EINTR) {
  }
}

}  // namespace

Pipe::Pipe() {
  if (pipe2(ends_, O_CLOEXEC) != 0) fail_to_start(errno);
}

Pipe::~Pipe() {
  close(ends_[0]);
  close_write_end();
}

void Pipe::close_write_end() {
  if (ends_[1] >= 0) close(std::exchange(ends_[1], -1));
}

ChildProcess::ChildProcess(const std::string& command, int input, int output)
    : guard_(spawn_shell(kGuardScript, 0, lifeline_.read_end(), std::nullopt)) {
  try {
    shell_ = spawn_shell(kKeepRunning + command, guard_, input, output);
  } catch (...) {
    end_group();
    throw;
  }
}

std::optional<std::string> ChildProcess::ending() const {
  siginfo_t info{};
  if (waitid(P_PID, shell_, &info, WEXITED | WNOHANG | WNOWAIT) != 0) return "ended";
  if (info.si_pid == 0) return std::nullopt;
  return (info.si_code == CLD_EXITED ? "exited with status " : "was killed by signal ") +
         std::to_string(info.si_status);
}

void ChildProcess::end_group() {
  kill_and_reap(guard_);
  if (shell_ > 0) kill_and_reap(shell_);
}

}  // namespace arete::piped
