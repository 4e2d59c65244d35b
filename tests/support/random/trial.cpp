// Puts a trial to each of the two solvers.
#include "tests/support/random/trial.h"

namespace arete::testing {
namespace {

std::string lines(const std::vector<std::string>& statements) {
  std::string text;
  for (const std::string& statement : statements) text.append(statement).append("\n");
  return text;
}

std::string task_flags(Task task) {
  if (task == Task::Any) return "1";
  if (task == Task::Ranked) return "--best=0";
  if (task == Task::All) return "0 --opt-mode=enum";
  if (task == Task::AllOptima) return "0 --opt-mode=optN";
  if (task == Task::Project) return "0 --project";
  if (task == Task::Brave) return "0 --enum-mode=brave";
  return task == Task::Cautious ? "0 --enum-mode=cautious" : "0";
}

}  // namespace

std::string Trial::arete_text() const {
  return lines(statements) + lines(directives) + (task == Task::Query ? query + "?\n" : "");
}

std::string Trial::clingo_text() const {
  // Clingo reads no queries: it shows the instances, and the comparison intersects them.
  std::string text =
      lines(statements) + (task == Task::Query ? "#show. #show " + query + " : " + query + ".\n" : "");
  for (size_t at = 0; (at = text.find(kNoGuard)) != std::string::npos;)
    text.replace(at, kNoGuard.size(), "#inf <= ");
  return text;
}

Options Trial::options(Options base) const {
  base.models = task == Task::Any ? 1 : 0;
  base.tuning = tuning;
  base.skipped_passes.insert(base.skipped_passes.end(), skipped_passes.begin(), skipped_passes.end());
  base.opt_strategy = opt_strategy;
  if (task == Task::Ranked) base.best = 0;
  if (task == Task::All) base.opt_mode = OptMode::Enum;
  if (task == Task::AllOptima) base.opt_mode = OptMode::OptN;
  if (task == Task::Project) base.project = true;
  if (task == Task::Brave) base.enum_mode = EnumMode::Brave;
  if (task == Task::Cautious) base.enum_mode = EnumMode::Cautious;
  return base;
}

std::string Trial::flags() const {
  constexpr const char* kStrategies[] = {"auto", "bb", "usc", "lns"};
  std::string text = task_flags(task) + " --opt-strategy=" + kStrategies[static_cast<int>(opt_strategy)];
  for (const std::string& pass : skipped_passes) text.append(" --no-pass=").append(pass);
  for (const auto& [name, value] : tuning)
    text.append(" --tune=").append(name).append("=").append(std::to_string(value));
  return text;
}

}  // namespace arete::testing
