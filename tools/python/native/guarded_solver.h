// A Solver that no Python code can crash: it works without the GIL, and refuses every other use meanwhile.
#pragma once

#include <atomic>
#include <functional>
#include <memory>

#include "tools/python/native/heuristic_bridge.h"

namespace arete::python {

// Call with the GIL, which protects the members. It keeps no Python object between calls, because the
// garbage collector could not see a cycle through it; so each call that can warn brings `warn` along.
class GuardedSolver {
 public:
  GuardedSolver();

  void add(const std::string& part, const std::vector<std::string>& parameters, std::string text,
           py::handle warn);
  void remove_fact(const Symbol& atom, py::handle warn);
  void load(const std::string& path, py::handle warn);
  py::str ground_program(const py::dict& options, py::handle warn);
  Solver& idle();  // for the quick calls; throws Error while it works

  void start(const py::dict& options, const std::vector<std::pair<Symbol, bool>>& assumptions,
             bool has_heuristic);
  // The ticket for the next model, or 0 at the end. With `skip_models` it runs to the end.
  uint64_t next(bool skip_models, py::handle warn, py::handle search, const py::dict& methods);
  const Model& model(uint64_t ticket) const;  // throws Error once the solver has moved on
  py::tuple finish();                         // the result and the statistics

  // Ends the open solve, or else the next one. It never cuts reading short, which would lose text.
  void interrupt();

 private:
  void work(py::handle warn, const std::function<void()>& action);
  void work_to_the_end(py::handle warn, const std::function<void()>& action);
  void cancel();
  void forget_cancellation();

  Solver solver_;
  std::shared_ptr<HeuristicBridge> bridge_ = std::make_shared<HeuristicBridge>();
  py::handle warn_;
  const Model* model_ = nullptr;
  uint64_t ticket_ = 0;
  bool is_working_ = false;
  bool is_solving_ = false;  // from start() to finish()
  bool wants_interrupt_ = false;
  std::atomic<bool> was_cancelled_ = false;
};

}  // namespace arete::python
