#include "tools/python/native/sigint_guard.h"

#include <csignal>
#include <thread>

#include "tools/python/native/conversion.h"

namespace arete::python {
namespace {

// A signal handler takes no argument, so these cannot be members.
std::atomic<SigintGuard*> innermost_guard = nullptr;
std::atomic<int> running_handlers = 0;

bool is_main_thread() {
  const py::object main_thread = py::module_::import("threading").attr("main_thread")();
  return main_thread.attr("ident").cast<unsigned long>() == PyThread_get_thread_ident();
}

}  // namespace

SigintGuard::SigintGuard(Solver& solver, std::atomic<bool>& was_cancelled)
    : solver_(solver), was_cancelled_(was_cancelled) {
  if (!is_main_thread()) return;
  struct sigaction action = {};
  sigaction(SIGINT, nullptr, &action);
  if ((action.sa_flags & SA_SIGINFO) != 0 || action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN)
    return;
  outer_ = innermost_guard;
  has_installed_ = action.sa_handler != on_signal;
  if (!has_installed_ && outer_ == nullptr) return;
  python_handler_ = has_installed_ ? action.sa_handler : outer_->python_handler_;
  innermost_guard = this;
  action.sa_handler = on_signal;
  sigaction(SIGINT, &action, nullptr);
}

SigintGuard::~SigintGuard() {
  if (python_handler_ == nullptr) return;
  struct sigaction action = {};
  sigaction(SIGINT, nullptr, &action);
  // A callback may have set a handler of its own, which stays.
  if (has_installed_ && action.sa_handler == on_signal) {
    action.sa_handler = python_handler_;
    sigaction(SIGINT, &action, nullptr);
  }
  innermost_guard = outer_;
  // The signal may have gone to another thread, which is still reading this guard.
  while (running_handlers != 0) std::this_thread::yield();
}

void SigintGuard::on_signal(int number) {
  ++running_handlers;
  const SigintGuard* innermost = innermost_guard;
  if (innermost != nullptr) innermost->python_handler_(number);
  for (const SigintGuard* guard = innermost; guard != nullptr; guard = guard->outer_) {
    guard->was_cancelled_ = true;
    guard->solver_.cancel();
  }
  --running_handlers;
}

}  // namespace arete::python
