// Drives the solver under the watchdog's eye, and hands what it finds to the report.
#include "tools/command/run.h"

#include <array>
#include <ostream>
#include <streambuf>

#include "tools/command/report.h"
#include "tools/command/watchdog.h"

namespace arete::command {
namespace {

class ReportBuffer final : public std::streambuf {
 public:
  explicit ReportBuffer(Report& report) : report_(report) { setp(buffer_.begin(), buffer_.end()); }
  ~ReportBuffer() override { hand_over(); }

 private:
  int_type overflow(int_type letter) override {
    hand_over();
    return letter == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(letter));
  }

  void hand_over() {
    report_.write({pbase(), pptr()});
    setp(buffer_.begin(), buffer_.end());
  }

  Report& report_;
  std::array<char, 1 << 14> buffer_;
};

void load(const Settings& settings, Solver& solver) {
  if (settings.warnings) {
    solver.options().on_warning = [](const Message& message) { print_diagnostic(message.text); };
  }
  if (settings.trace_decisions) solver.options().on_decision = print_diagnostic;
  for (const auto& [name, value] : settings.constants) solver.set_constant(name, value);
  // One run names the errors of all files.
  std::vector<Message> errors;
  for (const std::string& file : settings.files) {
    try {
      solver.load(file);
    } catch (const InputError& error) {
      errors.insert(errors.end(), error.messages().begin(), error.messages().end());
    }
  }
  if (!errors.empty()) throw InputError(std::move(errors));
}

// These two return whether they ran to their end.
bool ground(Solver& solver, Report& report) {
  ReportBuffer buffer(report);
  std::ostream stream(&buffer);
  return solver.write_ground_program(stream);
}

bool solve(Solver& solver, Report& report) {
  solver.start();
  report.begin_solving();
  const Model* model = solver.next();
  const bool consequences = solver.result().consequences;  // a query asks for them without a flag
  for (; model != nullptr; model = solver.next()) report.add(*model, consequences);
  return !solver.result().interrupted;
}

}  // namespace

int run(const Settings& settings, Solver& solver) {
  Report report(settings);
  Stop stop = Stop::None;
  std::optional<Result> result;
  std::optional<Statistics> statistics;
  try {
    const Watchdog watchdog(settings, solver, report);
    load(settings, solver);
    if (!(settings.ground_only ? ground(solver, report) : solve(solver, report))) stop = watchdog.reason();
    if (!settings.ground_only) result = solver.result();
  } catch (...) {
    stop = explain_exception() ? Stop::OutOfMemory : Stop::Error;
  }
  try {
    if (settings.statistics) statistics = solver.statistics();
  } catch (const std::bad_alloc&) {
    stop = Stop::OutOfMemory;
  }
  return report.finish(stop, std::move(result), std::move(statistics));
}

bool explain_exception() {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    print_error("out of memory");
    return true;
  } catch (const InputError& error) {
    print_diagnostic(error.what());
  } catch (const std::length_error& error) {
    print_error(std::string("the problem is too large: ") + error.what());
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return false;
}

}  // namespace arete::command
