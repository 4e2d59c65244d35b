// Takes and drops the GIL in a way that survives the interpreter's exit.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <exception>

namespace arete::python {

// An exiting interpreter ends a daemon thread that asks for the GIL by unwinding its stack, which would
// abort the process. Such a thread sleeps here until the process is gone.
template <class Action>
void run_or_park(const Action& action) {
  try {
    action();
  } catch (const std::exception&) {
    throw;
  } catch (...) {
    for (;;) pause();
  }
}

template <class Action>
void with_gil(const Action& action) {
  run_or_park([&] {
    const pybind11::gil_scoped_acquire gil;
    run_or_park(action);
  });
}

template <class Action>
void without_gil(const Action& action) {
  struct Released {
    ~Released() {
      run_or_park([this] { PyEval_RestoreThread(thread); });
    }
    PyThreadState* thread = PyEval_SaveThread();
  } released;
  action();
}

}  // namespace arete::python
