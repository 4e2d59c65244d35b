// Makes Ctrl-C cancel a solver. Python only notes a signal, and acts on it once native code returns.
#pragma once

#include <atomic>

#include "arete/solver.h"

namespace arete::python {

// While it lives, SIGINT cancels the solver and sets `was_cancelled`, then goes on to Python's handler.
// Like Python's handlers, it serves the main thread only. Needs the GIL.
class SigintGuard {
 public:
  SigintGuard(Solver& solver, std::atomic<bool>& was_cancelled);
  SigintGuard(const SigintGuard&) = delete;
  SigintGuard& operator=(const SigintGuard&) = delete;
  ~SigintGuard();

 private:
  static void on_signal(int number);

  Solver& solver_;
  std::atomic<bool>& was_cancelled_;
  SigintGuard* outer_ = nullptr;  // a callback may run another solver
  void (*python_handler_)(int) = nullptr;
  bool has_installed_ = false;
};

}  // namespace arete::python
