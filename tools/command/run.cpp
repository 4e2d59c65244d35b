// Drives the solver under the watchdog's eye, and hands what it finds to the report.
#include "tools/command/run.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <ostream>
#include <streambuf>
#include <system_error>
#include <utility>

#include "tools/command/increments.h"
#include "tools/command/profile_files.h"
#include "tools/command/python_handover.h"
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

void follow_progress(Solver& solver, Report& report, bool explaining) {
  if (!report.shows_progress()) return;
  report.show_progress(explaining ? "explaining" : "grounding");
  solver.options().on_progress = [&report, explaining](const Progress& progress) {
    report.show_progress(describe_progress(progress, explaining));
  };
}

void load(const Settings& settings, Solver& solver, Report& report, const Host& host) {
  // Standard input may be somebody typing.
  if (std::count(settings.files.begin(), settings.files.end(), "-") == 0) report.show_progress("reading");
  solver.options().on_warning = [&](const Message& message) {
    if (!settings.silenced.contains(message.kind)) report.warn(message.text);
  };
  if (!settings.ignored_flags.empty() && !host.has_begun && !settings.silenced.contains("other"))
    report.warn(fmt::format("arete: note: flags that tune clasp have no effect: {}",
                            fmt::join(settings.ignored_flags, " ")));
  solver.options().on_lower_bound = [&report](const std::vector<int64_t>& bounds) { report.raise(bounds); };
  if (settings.trace_decisions) solver.options().on_decision = print_diagnostic;
  for (const auto& [name, value] : settings.constants) solver.set_constant(name, value);
  // One run names the errors of all files.
  std::vector<Message> errors;
  for (const std::string& file : settings.files) {
    try {
      const auto text = host.texts.find(file);
      if (host.loads_files) text == host.texts.end() ? solver.load(file) : solver.add(text->second, file);
    } catch (const InputError& error) {
      errors.insert(errors.end(), error.messages().begin(), error.messages().end());
    }
  }
  if (!errors.empty()) throw InputError(std::move(errors));
  follow_progress(solver, report, false);
}

// These three return whether they ran to their end.
bool print_rules(const Settings& settings, Solver& solver, Report& report) {
  ReportBuffer buffer(report);
  std::ostream stream(&buffer);
  if (settings.rules_only) return solver.write_program(stream);
  return settings.as_aspif ? solver.write_aspif(stream) : solver.write_ground_program(stream);
}

bool solve(Solver& solver, Report& report) {
  solver.start();
  report.begin_solving();
  const Model* model = solver.next();
  const bool consequences = solver.result().consequences;  // a query asks for them without a flag
  for (; model != nullptr; model = solver.next()) report.add(*model, consequences);
  report.conclude(solver.result());
  return !solver.result().interrupted;
}

// Also returns whether it ran to its end.
bool ground_and_solve(const Settings& settings, Solver& solver, Report& report) {
  if (!solver.includes_incmode())
    return settings.solves() ? solve(solver, report) : print_rules(settings, solver, report);
  if (!settings.solves())
    throw Error("a program with #include <incmode> has no single list of rules to print");
  return solve_in_steps(solver, [&] { return solve(solver, report); });
}

bool explain(Solver& solver, Report& report) {
  solver.options().on_warning = nullptr;  // they have been printed
  follow_progress(solver, report, true);
  std::optional<std::vector<Statement>> constraints = solver.explain();
  if (!constraints) {
    report.warn("arete: warning: no explanation was found");
    return false;
  }
  report.explain(std::move(*constraints));
  return true;
}

// A thread that gets no stack. TBB says so only in words.
bool is_failed_thread(const std::exception& error) {
  if (const auto* failure = dynamic_cast<const std::system_error*>(&error))
    return failure->code() == std::errc::resource_unavailable_try_again;
  return std::string_view(error.what()).starts_with("pthread_create has failed");
}

}  // namespace

std::optional<int> prepare(const std::vector<std::string>& arguments, Settings& settings) {
  try {
    settings = read_flags(arguments, settings);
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
  if (settings.stored_profile.empty()) return std::nullopt;
  if (settings.profiles.empty()) settings.profiles.emplace_back();
  deliver_profile(read_profile(settings.stored_profile), settings.profiles);
  return EXIT_SUCCESS;
}

int run(const Settings& settings, Solver& solver, const Host& host) {
  Report report(settings, host.has_begun);
  Stop stop = Stop::None;
  std::optional<Statistics> statistics;
  std::optional<Profile> profile;
  try {
    Watchdog watchdog(settings, solver, report);
    load(settings, solver, report, host);
    if (settings.options.profile) watchdog.be_patient();
    const auto is_stopped = [&] { return watchdog.reason() != Stop::None; };
    bool ended = true;
    if (host.main && host.main(report, is_stopped)) {
      ended = !is_stopped() && (settings.solves() || print_rules(settings, solver, report));
    } else {
      ended = ground_and_solve(settings, solver, report);
    }
    if (settings.explain && solver.result().unsatisfiable()) {
      if (settings.options.profile) profile = solver.total_profile();  // before its clock runs on
      ended = explain(solver, report);
    }
    if (!ended) stop = watchdog.reason();
  } catch (const NeedsPython&) {
    report.end_progress();
    throw;
  } catch (...) {
    report.end_progress();
    stop = explain_exception() ? Stop::OutOfMemory : Stop::Error;
  }
  double grounding_seconds = solver.grounding_seconds();
  try {
    if (settings.statistics || report.has_several_calls()) statistics = solver.total_statistics();
    if (statistics) grounding_seconds = statistics->grounding_seconds;
    if (settings.options.profile && !profile) profile = solver.total_profile();
  } catch (const std::bad_alloc&) {
    stop = Stop::OutOfMemory;
  }
  if (!settings.statistics) statistics.reset();
  const int status = report.finish(stop, std::move(statistics), grounding_seconds);
  // A program that could not be read must not replace the profile of one that ran.
  if (profile && (stop != Stop::Error || !profile->rules.empty()))
    deliver_profile(*profile, settings.profiles);
  return status;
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
    if (is_failed_thread(error)) {
      print_error("out of memory, or of threads");
      return true;
    }
    print_error(error.what());
  }
  return false;
}

}  // namespace arete::command
