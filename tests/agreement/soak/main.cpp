// arete-soak: compares Arete with clingo on as many random programs as there is time for.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <chrono>
#include <iostream>

#include "tests/support/random/soak.h"

int main(int argc, char** argv) {
  using namespace arete::testing;
  std::vector<Configuration> chosen = configurations();
  std::vector<std::string> known;
  for (const Configuration& configuration : chosen) known.push_back(configuration.name);

  std::vector<std::string> kinds;
  for (const Family& family : families()) kinds.emplace_back(family.name);
  uint64_t from = 0;
  uint64_t count = 1000;
  double seconds = 0;
  bool keep_going = false;
  bool no_directives = false;
  bool print = false;
  std::vector<std::string> names;
  CLI::App app("Compares Arete with clingo on random programs, and prints each failure shrunk.");
  app.add_option("--from", from, "The first seed")->capture_default_str();
  app.add_option("--count", count, "How many programs")->capture_default_str();
  app.add_option("--seconds", seconds, "Stop sooner, after this time");
  app.add_option("--configuration", names, "Only these configurations")->check(CLI::IsMember(known));
  app.add_option("--family", kinds, "Only these kinds of program; the seeds take turns")
      ->check(CLI::IsMember(std::vector(kinds)));
  app.add_flag("--keep-going", keep_going, "Go on after a failure");
  app.add_flag("--no-directives", no_directives, "Leave out #heuristic");
  app.add_flag("--print", print, "Print the programs instead of solving them");
  CLI11_PARSE(app, argc, argv);

  const auto family_of = [&](uint64_t seed) { return family_named(kinds[seed % kinds.size()]); };
  if (print) {
    for (uint64_t seed = from; seed - from < count; ++seed) {
      const Trial trial = random_trial_of(family_of(seed), seed, !no_directives);
      std::cout << "% seed " << seed << ": arete " << trial.flags() << "\n" << trial.arete_text() << "\n";
    }
    return 0;
  }

  std::erase_if(chosen, [&](const Configuration& each) {
    return !names.empty() && std::find(names.begin(), names.end(), each.name) == names.end();
  });
  Soak soak(chosen);
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  for (uint64_t seed = from; seed - from < count && (keep_going || soak.failed == 0); ++seed) {
    if (seconds > 0 && std::chrono::steady_clock::now() > deadline) break;
    const std::string failure = soak.run(family_of(seed), seed, !no_directives);
    if (!failure.empty()) std::cout << failure << std::endl;
  }
  std::cout << "% " << soak.summary() << "\n";
  return soak.failed == 0 ? 0 : 1;
}
