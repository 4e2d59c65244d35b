#include "tools/python/native/guarded_solver.h"

#include <sstream>

#include "tools/python/native/propagator_bridge.h"
#include "tools/python/native/sigint_guard.h"

namespace arete::python {
namespace {

void run_signal_handlers() {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

std::vector<Literal> as_literals(const Literals& pairs) {
  std::vector<Literal> literals;
  literals.reserve(pairs.size());
  for (const auto& [atom, truth] : pairs) literals.push_back({atom, truth});
  return literals;
}

bool is_for_the_command(const command::Settings& settings) {
  return !settings.solves() || settings.explain || !settings.information.empty() ||
         !settings.stored_profile.empty() || settings.format != command::Format::Text ||
         settings.time_limit > 0 || settings.memory_limit_mb > 0 || settings.trace_decisions ||
         !std::ranges::all_of(settings.profiles, &std::string::empty);
}

}  // namespace

GuardedSolver::GuardedSolver() {
  listen_to_warnings();
  solver_.set_functions(hooks_.functions(0));
  solver_.options().on_script = [this](const std::string& code, const Position& opening) {
    hooks_.call([&](py::handle session) {
      const py::object failure =
          session.attr("run_script")(to_python(code), to_python(opening.file), opening.line);
      if (!failure.is_none()) throw Error(failure.cast<std::string>());
    });
  };
}

void GuardedSolver::listen_to_warnings() {
  solver_.options().on_warning = [this](const Message& message) {
    hooks_.call([&](py::handle session) { session.attr("warn")(message.kind, to_python(message.text)); });
  };
}

// The callbacks stay.
void GuardedSolver::set_options(Options options) {
  Options& old = idle().options();
  options.on_warning = std::move(old.on_warning);
  options.on_script = std::move(old.on_script);
  options.on_progress = std::move(old.on_progress);
  options.on_decision = std::move(old.on_decision);
  old = std::move(options);
}

py::dict GuardedSolver::set_flags(const Words& arguments) {
  command::Settings settings = command::read_flags(arguments);
  if (settings.files != Words{"-"})
    throw Error("'" + settings.files[0] + "' is no flag; read files with load()");
  if (is_for_the_command(settings))
    throw Error("flags about output and limits are for the command, not for a Control");
  settings_ = std::move(settings);
  set_options(settings_.options);
  return to_python(settings_);
}

py::dict GuardedSolver::override_flags(const Words& arguments) {
  const command::Settings settings = command::read_flags(arguments, settings_);
  set_options(settings.options);
  return to_python(settings);
}

Solver& GuardedSolver::idle() {
  if (is_working_) throw Error("the Control is busy");
  return solver_;
}

void GuardedSolver::work(py::handle session, const std::function<void()>& action) {
  idle();
  is_working_ = true;
  model_ = nullptr;
  const py::handle outer = std::exchange(hooks_.session, session);
  std::exception_ptr thrown;
  try {
    std::optional<SigintGuard> guard;
    if (!is_hosted_) guard.emplace(solver_, was_cancelled_);
    run_signal_handlers();  // for a signal that came just before the guard
    without_gil(action);
  } catch (const std::exception&) {
    thrown = std::current_exception();
  }
  hooks_.session = outer;
  is_working_ = false;
  run_signal_handlers();
  if (thrown) std::rethrow_exception(thrown);
}

// For work that has no way to say that it is incomplete, even when the handler of SIGINT raises nothing.
void GuardedSolver::work_to_the_end(py::handle session, const std::function<void()>& action) {
  forget_cancellation();
  work(session, action);
  if (!was_cancelled_) return;
  PyErr_SetNone(PyExc_KeyboardInterrupt);
  throw py::error_already_set();
}

void GuardedSolver::inspect(py::handle session, const std::function<void()>& action) {
  if (is_working_ && hooks_.calling == std::this_thread::get_id()) return action();
  idle();
  if (!is_solving_) return work_to_the_end(session, action);
  const Model* model = model_;
  work(session, action);
  model_ = model;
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
                        py::handle session) {
  work_to_the_end(session, [&] { solver_.add_part(part, parameters, std::move(text)); });
}

void GuardedSolver::remove_fact(const Symbol& atom, py::handle session) {
  work_to_the_end(session, [&] { solver_.remove_fact(atom); });
}

void GuardedSolver::load(const std::string& path, py::handle session) {
  work_to_the_end(session, [&] { solver_.load(path); });
}

void GuardedSolver::ground(const std::vector<std::pair<std::string, std::vector<Symbol>>>& named,
                           std::optional<int> functions) {
  std::vector<Part> parts;
  parts.reserve(named.size());
  for (const auto& [name, arguments] : named) parts.push_back({name, arguments});
  idle().ground(parts, functions ? hooks_.functions(*functions) : nullptr);
}

void GuardedSolver::check(py::handle session) {
  work_to_the_end(session, [&] { solver_.check(); });
}

void GuardedSolver::add_propagator(size_t number, bool undoes) {
  idle().add_propagator(std::make_shared<PropagatorBridge>(hooks_, number, undoes));
}

py::str GuardedSolver::ground_program(py::handle session) {
  std::ostringstream text;
  work_to_the_end(session, [&] { solver_.write_ground_program(text); });
  return to_python(text.view());
}

py::object GuardedSolver::explain(const Literals& assumptions, py::handle session) {
  std::optional<std::vector<Statement>> statements;
  work_to_the_end(session, [&] { statements = solver_.explain(as_literals(assumptions)); });
  return to_python(statements);
}

std::vector<std::tuple<std::string, uint32_t, bool>> GuardedSolver::signatures(py::handle session) {
  std::vector<std::tuple<std::string, uint32_t, bool>> all;
  inspect(session, [&] {
    for (const auto& [name, arity, positive] : solver_.signatures()) all.emplace_back(name, arity, positive);
  });
  return all;
}

std::vector<std::tuple<Symbol, bool, bool>> GuardedSolver::possible_atoms(const std::string& name,
                                                                          uint32_t arity, bool positive,
                                                                          py::handle session) {
  std::vector<std::tuple<Symbol, bool, bool>> all;
  inspect(session, [&] {
    for (const auto& [atom, is_fact, is_external] : solver_.possible_atoms({name, arity, positive}))
      all.emplace_back(atom, is_fact, is_external);
  });
  return all;
}

py::bytes GuardedSolver::annotated_aspif(py::handle session) {
  std::ostringstream text;
  inspect(session, [&] { solver_.write_annotated_aspif(text); });
  return text.str();
}

void GuardedSolver::start(const Literals& assumptions, bool has_heuristic, bool wants_bounds,
                          py::handle session) {
  if (report_ != nullptr && is_stopped_()) throw Error("the run has been stopped");
  Options& options = idle().options();
  options.on_lower_bound = nullptr;
  if (wants_bounds || report_ != nullptr) {
    options.on_lower_bound = [this](const std::vector<int64_t>& bounds) {
      if (report_ != nullptr) report_->raise(bounds);
      hooks_.call([&](py::handle to) { to.attr("on_lower_bound")(bounds); });
    };
  }
  solver_.set_heuristic(has_heuristic ? bridge_ : nullptr);
  forget_cancellation();
  work(session, [&] { solver_.start(as_literals(assumptions)); });
  is_solving_ = true;
  if (report_ != nullptr) {
    report_->begin_solving();
    report_->flush();
  }
  // With --text the command prints the program at its end, and solves nothing.
  if (wants_interrupt_ || (report_ != nullptr && !settings_.solves())) cancel();
}

uint64_t GuardedSolver::next(bool skip_models, py::handle session, py::handle search,
                             const py::dict& methods) {
  idle();
  bridge_->attach(search, methods);
  const uint64_t ticket = ++ticket_;
  bool has_model = false;
  work(session, [&] {
    const Model* model = solver_.next();
    for (; skip_models && model != nullptr; model = solver_.next()) {
      if (report_ != nullptr) report_->add(*model, solver_.result().consequences);
    }
    model_ = model;
    has_model = model != nullptr;
  });
  return has_model ? ticket : 0;
}

void GuardedSolver::add_nogood(uint64_t ticket, const Literals& nogood) {
  model(ticket);
  solver_.add_nogood(as_literals(nogood));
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
  if (report_ != nullptr && is_solving_) {
    report_->conclude(result);
    report_->flush();
  }
  model_ = nullptr;
  is_solving_ = wants_interrupt_ = false;
  return py::make_tuple(to_python(result), to_python(statistics), to_python(solver_.total_statistics()));
}

void GuardedSolver::interrupt() {
  wants_interrupt_ = true;
  if (is_solving_) cancel();
}

}  // namespace arete::python
