// The command, run inside Python for a script or an application.
#include "tools/command/signals.h"
#include "tools/python/native/guarded_solver.h"

namespace arete::python {

int GuardedSolver::run_command(const Words& arguments, const std::string& banner, bool has_begun,
                               std::map<std::string, std::string> texts, bool loads_files,
                               py::handle session) {
  settings_ = {};
  if (!banner.empty()) settings_.banner = banner;
  int status = command::kStatusError;
  try {
    if (const std::optional<int> answered = command::prepare(arguments, settings_)) return *answered;
    set_options(settings_.options);
    session.attr("begin_command")(to_python(settings_));
    const command::Host host{
        has_begun, std::move(texts), loads_files,
        [this](command::Report& report, const auto& is_stopped) { return run_main(report, is_stopped); }};
    const command::Settings settings = settings_;
    command::catch_stop_signals();
    is_hosted_ = true;
    work(session, [&] { status = command::run(settings, solver_, host); });
  } catch (const Error& error) {
    command::print_error(error.what());
    status = command::kStatusError;
  }
  is_hosted_ = false;
  solver_.options() = settings_.options;  // the command's callbacks knew its report
  listen_to_warnings();
  return status;
}

// The session answers with whether there is a main function, or with the text of its failure.
bool GuardedSolver::run_main(command::Report& report, const std::function<bool()>& is_stopped) {
  bool has_main = false;
  std::optional<std::string> failure;
  report.flush();
  hooks_.call([&](py::handle session) {
    if (session.attr("has_logger").cast<bool>()) listen_to_warnings();
    report_ = &report;
    is_stopped_ = is_stopped;
    is_working_ = false;
    const py::object answer = session.attr("run_main")();
    if (!is_stopped()) forget_cancellation();
    is_working_ = true;
    report_ = nullptr;
    has_main = py::bool_(answer);
    if (py::isinstance<py::str>(answer)) failure = answer.cast<std::string>();
  });
  if (failure && !is_stopped()) throw Error(*failure);
  return has_main;
}

void GuardedSolver::announce(uint64_t ticket, const std::vector<Symbol>& further,
                             std::optional<std::string> printed) {
  if (report_ == nullptr) return;
  report_->add(model(ticket), solver_.result().consequences, further, std::move(printed));
  report_->flush();
}

}  // namespace arete::python
