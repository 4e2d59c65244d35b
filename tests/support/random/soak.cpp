// One run of clingo and one fork serve all configurations; only a failure costs more.
#include "tests/support/random/soak.h"

#include <span>

#include "tests/support/clingo.h"
#include "tests/support/process.h"
#include "tests/support/random/comparison.h"
#include "tests/support/random/shrink.h"

namespace arete::testing {
namespace {

using namespace std::chrono_literals;

std::optional<Answers> reference_for(const Trial& trial, std::vector<std::string> flags = {}) {
  if (trial.task == Task::Project) flags.emplace_back("--project");
  return clingo_answers(trial.clingo_text(), kMostAnswers, flags);
}

// Clingo's preprocessing now and then loses or repeats an answer set.
std::optional<Answers> second_opinion(const Trial& trial) {
  return reference_for(trial, {"--eq=0", "--no-gamma", "--trans-ext=no"});
}

bool is_confirmed(const Trial& trial, const Answers& reference) {
  const std::optional<Answers> second = second_opinion(trial);
  return second && compare_answers(Task::All, *second, reference).empty();
}

std::string isolated_difference(const Trial& trial, std::span<const Configuration> configurations,
                                const Answers& reference, std::chrono::milliseconds limit) {
  const Finished run = Process([&] {
                         for (const Configuration& configuration : configurations) {
                           std::string fault = difference(trial, configuration, reference);
                           if (!fault.empty()) return fault;
                         }
                         return std::string();
                       }).wait(limit);
  if (run.timed_out) return "hang: no result in time";
  if (run.status != 0) return "crash: status " + std::to_string(run.status) + "\n" + run.err.substr(0, 2000);
  return run.out;
}

std::string kind_of(const std::string& fault) {
  return fault.substr(0, fault.find(':'));
}

std::string as_comment(const std::string& text) {
  std::string comment = "% ";
  for (const char letter : text) comment.append(1, letter).append(letter == '\n' ? "% " : "");
  return comment + "\n";
}

std::string shrunk_report(const Trial& trial, const Configuration& configuration, std::string fault) {
  const Trial small = shrink(trial, [&](const Trial& candidate) {
    const std::optional<Answers> reference = reference_for(candidate);
    if (!reference) return false;
    const std::string other = isolated_difference(candidate, {&configuration, 1}, *reference, 1s);
    if (kind_of(other) != kind_of(fault) || !is_confirmed(candidate, *reference)) return false;
    fault = other;
    return true;
  });
  return as_comment("arete " + small.flags() + " " + configuration.flags + "\n" + fault) + small.arete_text();
}

}  // namespace

std::string Soak::run(const Family& family, uint64_t seed, bool with_directives) {
  const Trial trial = random_trial_of(family, seed, with_directives);
  std::optional<Answers> reference = reference_for(trial);
  std::string fault = reference ? isolated_difference(trial, configurations_, *reference, 20s) : "";
  if (!fault.empty() && !is_confirmed(trial, *reference)) {
    reference = second_opinion(trial);
    if (reference && !isolated_difference(trial, configurations_, *reference, 20s).empty()) reference.reset();
    fault.clear();
  }
  if (!reference) {
    ++without_reference;
  } else if (fault.empty()) {
    ++agreed;
    unsatisfiable += reference->empty();
  } else {
    ++failed;
    const std::string title = std::string(family.name) + ", seed " + std::to_string(seed) + ", ";
    for (const Configuration& configuration : configurations_) {
      const std::string own = isolated_difference(trial, {&configuration, 1}, *reference, 5s);
      if (own.empty()) continue;
      return as_comment(title + configuration.name) + shrunk_report(trial, configuration, own);
    }
    return as_comment(title + "in no configuration on its own\n" + fault) + trial.arete_text();
  }
  return "";
}

std::string Soak::summary() const {
  const uint64_t total = agreed + failed + without_reference;
  const auto share = [&](uint64_t count, const char* what) {
    return std::to_string(count) + " (" + std::to_string(total == 0 ? 0 : 100 * count / total) + "%) " + what;
  };
  return std::to_string(total) + " programs: " + share(failed, "failed, ") + share(agreed, "agreed, ") +

         share(without_reference, "had no reference; ") + share(unsatisfiable, "were unsatisfiable");
}

}  // namespace arete::testing
