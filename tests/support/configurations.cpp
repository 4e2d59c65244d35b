// The matrix of grounding strategies and thread counts.
#include "tests/support/configurations.h"

namespace arete::testing {
namespace {

Configuration configure(const std::string& strategy, Options options) {
  Configuration configuration{strategy, "--grounding=" + strategy};
  const auto add = [&](const std::string& name, const std::string& flag) {
    configuration.name.append("_").append(name);
    configuration.flags.append(" --").append(flag);
  };
  const auto spell = [](uint32_t k) { return k == kUnlimited ? "inf" : std::to_string(k); };
  if (const auto k = options.k_constraints) add("constraints_" + spell(*k), "k-constraints=" + spell(*k));
  if (const auto k = options.k_rules) add("rules_" + spell(*k), "k-rules=" + spell(*k));
  if (options.accumulate) add("accumulate", "accumulate");
  if (!options.skipped_passes.empty()) add("no_passes", "no-pass=all");
  if (options.threads == 2) {
    add("two_threads", "threads=2");
  } else {
    options.threads = 1;
    configuration.flags += " --threads=1";
  }
  configuration.options = std::move(options);
  return configuration;
}

Configuration lazy(Options options) {
  options.grounding = Grounding::Lazy;
  return configure("lazy", std::move(options));
}

}  // namespace

std::vector<Configuration> configurations() {
  std::vector<Configuration> all = {configure("eager", {.grounding = Grounding::Eager}),
                                    configure("auto", {}), configure("auto", {.threads = 2}), lazy({}),
                                    lazy({.threads = 2})};
  for (const uint32_t k : {1U, 2U, kUnlimited}) {
    all.push_back(lazy({.k_constraints = k}));
    all.push_back(lazy({.k_rules = k}));
  }
  all.push_back(configure("auto", {.skipped_passes = {"all"}}));
  all.push_back(lazy({.accumulate = true}));
  all.push_back(lazy({.k_constraints = kUnlimited, .k_rules = 1, .accumulate = true}));
  return all;
}

}  // namespace arete::testing
