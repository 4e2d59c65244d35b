// A Solver that no Python code can crash: it works without the GIL, and refuses every other use meanwhile.
#pragma once

#include <atomic>
#include <functional>
#include <memory>

#include "tools/command/run.h"
#include "tools/python/native/heuristic_bridge.h"
#include "tools/python/native/hooks.h"

namespace arete::python {

using Literals = std::vector<std::pair<Symbol, bool>>;
using Words = std::vector<std::string>;

// Call with the GIL, which protects the members. Each call that can lead back to Python brings the session
// along.
class GuardedSolver {
 public:
  GuardedSolver();

  // Each returns the settings. The first takes the flags of a Control, and the second changes them for the
  // next solve.
  py::dict set_flags(const Words& arguments);
  py::dict override_flags(const Words& arguments);

  void add(const std::string& part, const Words& parameters, std::string text, py::handle session);
  void remove_fact(const Symbol& atom, py::handle session);
  void load(const std::string& path, py::handle session);
  void ground(const std::vector<std::pair<std::string, std::vector<Symbol>>>& named,
              std::optional<int> functions);
  void check(py::handle session);
  void add_propagator(size_t number, bool undoes);
  py::str ground_program(py::handle session);
  py::object explain(const Literals& assumptions, py::handle session);
  Solver& idle();  // for the quick calls; throws Error while it works

  // These three also serve during a solve, and in its callbacks.
  std::vector<std::tuple<std::string, uint32_t, bool>> signatures(py::handle session);
  std::vector<std::tuple<Symbol, bool, bool>> possible_atoms(const std::string& name, uint32_t arity,
                                                             bool positive, py::handle session);
  py::bytes annotated_aspif(py::handle session);

  void start(const Literals& assumptions, bool has_heuristic, bool wants_bounds, py::handle session);
  // The ticket for the next model, or 0 at the end. With `skip_models` it runs to the end.
  uint64_t next(bool skip_models, py::handle session, py::handle search, const py::dict& methods);
  const Model& model(uint64_t ticket) const;  // throws Error once the solver has moved on
  void add_nogood(uint64_t ticket, const Literals& nogood);
  py::tuple finish();  // the result, its statistics, and those of all solves

  // Ends the open solve, or else the next one. It never cuts reading short, which would lose text.
  void interrupt();

  // hosting.cpp: runs the command on this solver, and returns its exit status.
  int run_command(const Words& arguments, const std::string& banner, bool has_begun,
                  std::map<std::string, std::string> texts, bool loads_files, py::handle session);
  // Prints the model, if the command is running.
  void announce(uint64_t ticket, const std::vector<Symbol>& further, std::optional<std::string> printed);

 private:
  void set_options(Options options);
  void listen_to_warnings();
  void work(py::handle session, const std::function<void()>& action);
  void work_to_the_end(py::handle session, const std::function<void()>& action);
  void inspect(py::handle session, const std::function<void()>& action);
  void cancel();
  void forget_cancellation();
  bool run_main(command::Report& report, const std::function<bool()>& is_stopped);

  Hooks hooks_;
  Solver solver_;
  command::Settings settings_;
  std::shared_ptr<HeuristicBridge> bridge_ = std::make_shared<HeuristicBridge>();
  const Model* model_ = nullptr;
  uint64_t ticket_ = 0;
  bool is_working_ = false;
  bool is_solving_ = false;  // from start() to finish()
  bool wants_interrupt_ = false;
  std::atomic<bool> was_cancelled_ = false;
  bool is_hosted_ = false;             // the command runs, and has its own handlers for signals
  command::Report* report_ = nullptr;  // these two while its main function does
  std::function<bool()> is_stopped_;
};

}  // namespace arete::python
