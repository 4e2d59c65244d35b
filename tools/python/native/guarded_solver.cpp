#include "tools/python/native/guarded_solver.h"

#include <sstream>

#include "tools/python/native/gil.h"
#include "tools/python/native/sigint_guard.h"

namespace arete::python {
namespace {

void run_signal_handlers() {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

}  // namespace

GuardedSolver::GuardedSolver() {
  solver_.options().on_warning = [this](const Message& message) {
    if (warn_) with_gil([&] { warn_(to_python(message.text)); });
  };
}

Solver& GuardedSolver::idle() {
  if (is_working_) throw Error("the Control is busy");
  return solver_;
}

void GuardedSolver::work(py::handle warn, const std::function<void()>& action) {
  idle();
  is_working_ = true;
  model_ = nullptr;
  warn_ = warn;
  std::exception_ptr thrown;
  try {
    const SigintGuard guard(solver_, was_cancelled_);
    run_signal_handlers();  // for a signal that came just before the guard
    without_gil(action);
  } catch (const std::exception&) {
    thrown = std::current_exception();
  }
  warn_ = {};
  is_working_ = false;
  run_signal_handlers();
  if (thrown) std::rethrow_exception(thrown);
}

// For work that has no way to say that it is incomplete, even when the handler of SIGINT raises nothing.
void GuardedSolver::work_to_the_end(py::handle warn, const std::function<void()>& action) {
  forget_cancellation();
  work(warn, action);
  if (!was_cancelled_) return;
  PyErr_SetNone(PyExc_KeyboardInterrupt);
  throw py::error_already_set();
}

void GuardedSolver::cancel() {
  was_cancelled_ = true;
  solver_.cancel();
}

// A cancellation that came too late for its own work would end the next. An empty solve uses it up.
void GuardedSolver::forget_cancellation() {
  idle();
  if (!was_cancelled_) return;
  model_ = nullptr;
  solver_.start();
  solver_.cancel();
  solver_.next();
  was_cancelled_ = false;
}

void GuardedSolver::add(const std::string& part, const std::vector<std::string>& parameters, std::string text,
                        py::handle warn) {
  work_to_the_end(warn, [&] { solver_.add_part(part, parameters, std::move(text)); });
}

void GuardedSolver::remove_fact(const Symbol& atom, py::handle warn) {
  work_to_the_end(warn, [&] { solver_.remove_fact(atom); });
}

void GuardedSolver::load(const std::string& path, py::handle warn) {
  work_to_the_end(warn, [&] { solver_.load(path); });
}

py::str GuardedSolver::ground_program(const py::dict& options, py::handle warn) {
  read_options(options, idle().options());
  std::ostringstream text;
  work_to_the_end(warn, [&] { solver_.write_ground_program(text); });
  return to_python(text.view());
}

void GuardedSolver::start(const py::dict& options, const std::vector<std::pair<Symbol, bool>>& assumptions,
                          bool has_heuristic) {
  read_options(options, idle().options());
  solver_.set_heuristic(has_heuristic ? bridge_ : nullptr);
  std::vector<Literal> literals;
  for (const auto& [atom, truth] : assumptions) literals.push_back({atom, truth});
  forget_cancellation();
  work({}, [&] { solver_.start(literals); });
  is_solving_ = true;
  if (wants_interrupt_) cancel();
}

uint64_t GuardedSolver::next(bool skip_models, py::handle warn, py::handle search, const py::dict& methods) {
  idle();
  bridge_->attach(search, methods);
  const uint64_t ticket = ++ticket_;
  bool has_model = false;
  work(warn, [&] {
    const Model* model = solver_.next();
    while (skip_models && model != nullptr) model = solver_.next();
    model_ = model;
    has_model = model != nullptr;
  });
  return has_model ? ticket : 0;
}

const Model& GuardedSolver::model(uint64_t ticket) const {
  if (is_working_ || model_ == nullptr || ticket != ticket_)
    throw Error("a Model can be used only until the search moves on; keep its symbols instead");
  return *model_;
}

py::tuple GuardedSolver::finish() {
  Result result = idle().result();
  const Statistics statistics = solver_.statistics();
  result.interrupted = result.interrupted || (was_cancelled_ && !result.exhausted);
  model_ = nullptr;
  is_solving_ = wants_interrupt_ = false;
  return py::make_tuple(to_python(result), to_python(statistics));
}

void GuardedSolver::interrupt() {
  wants_interrupt_ = true;
  if (is_solving_) cancel();
}

}  // namespace arete::python
