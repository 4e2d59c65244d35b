// The arete command.
#include <cstdlib>
#include <exception>

#include "tools/command/python_handover.h"
#include "tools/command/run.h"
#include "tools/command/signals.h"

namespace arete::command {
namespace {

#ifdef ARETE_SANITIZED
constexpr bool kCheckingLeaks = true;
#else
constexpr bool kCheckingLeaks = false;
#endif

// TBB's threads start one another, and nobody is there to catch it when that fails.
[[noreturn]] void on_uncaught_exception() {
  if (std::current_exception() && explain_exception()) std::_Exit(kStatusOutOfMemory);
  std::abort();
}

int execute(const std::vector<std::string>& arguments) {
  Settings settings;
  if (const std::optional<int> status = prepare(arguments, settings)) return *status;
  catch_stop_signals();
  Solver solver(settings.options);
  solver.options().on_script = [](const std::string&, const Position&) { throw find_python(); };
  int status = 0;
  try {
    status = run(settings, solver);
  } catch (const NeedsPython& python) {
    hand_over(python, arguments, settings, solver);
  }
  // Freeing a large solver takes time and helps nobody, unless it has a heuristic's process to end.
  if (!kCheckingLeaks && settings.options.heuristic_program.empty()) std::_Exit(status);
  return status;
}

}  // namespace
}  // namespace arete::command

int main(int argc, char** argv) {
  using namespace arete::command;
  catch_write_signals();
  std::set_terminate(on_uncaught_exception);
  try {
    return execute({argv + 1, argv + argc});
  } catch (...) {
    return explain_exception() ? kStatusOutOfMemory : kStatusError;
  }
}
