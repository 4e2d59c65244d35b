// The arete command.
#include <cstdlib>
#include <exception>

#include "tools/command/profile_files.h"
#include "tools/command/report.h"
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
  try {
    settings = read_flags(arguments);
  } catch (const Error& error) {
    print_error(error.what());
    print_diagnostic("Try 'arete --help'.");
    return kStatusError;
  }
  if (!settings.information.empty()) {
    Output output;
    output.write(settings.information);
    return close_output(output, EXIT_SUCCESS);
  }
  check_profile_destinations(settings.profiles);
  if (!settings.stored_profile.empty()) {
    if (settings.profiles.empty()) settings.profiles.emplace_back();
    deliver_profile(read_profile(settings.stored_profile), settings.profiles);
    return EXIT_SUCCESS;
  }
  catch_stop_signals();
  Solver solver(settings.options);
  const int status = run(settings, solver);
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
