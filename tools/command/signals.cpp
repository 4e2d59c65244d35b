// Uses handlers, since a heuristic's process would inherit a blocked or ignored signal.
#include "tools/command/signals.h"

#include <atomic>
#include <csignal>
#include <initializer_list>

namespace arete::command {
namespace {

// A handler can reach nothing but a global.
std::atomic<bool> stop_signalled{false};

void handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  sigaction(signal, &action, nullptr);
}

}  // namespace

void catch_stop_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2}) {
    struct sigaction before {};
    sigaction(signal, nullptr, &before);
    // Under nohup the run is meant to go on.
    if (signal != SIGHUP || before.sa_handler != SIG_IGN) handle(signal, [](int) { stop_signalled = true; });
  }
}

void catch_write_signals() {
  for (const int signal : {SIGPIPE, SIGXFSZ}) handle(signal, [](int) {});
}

bool asked_to_stop() {
  return stop_signalled;
}

}  // namespace arete::command
