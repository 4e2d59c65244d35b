// Runs clingo and reads its text output; its JSON does not escape backslashes.
#include "tests/support/clingo.h"

#include <sstream>

#include "tests/support/process.h"

namespace arete::testing {
namespace {

constexpr int kUnsatisfiable = 20;
constexpr int kAllFound = 30;

std::set<std::string> read_symbols(const std::string& line) {
  std::set<std::string> symbols;
  bool quoted = false;
  for (size_t begin = 0, at = 0; at <= line.size(); ++at) {
    if (at == line.size() || (line[at] == ' ' && !quoted)) {
      if (at > begin) symbols.insert(line.substr(begin, at - begin));
      begin = at + 1;
    } else if (line[at] == '\\') {
      ++at;
    } else if (line[at] == '"') {
      quoted = !quoted;
    }
  }
  return symbols;
}

}  // namespace

std::optional<Answers> clingo_answers(const std::string& program, uint64_t most,
                                      const std::vector<std::string>& flags) {
  std::vector<std::string> command = {"clingo", "--opt-mode=enum", "--warn=none", "--fast-exit",
                                      std::to_string(most + 1)};
  command.insert(command.end(), flags.begin(), flags.end());
  const Finished run = Process(command, program).wait(std::chrono::seconds(3));
  if (run.status != kUnsatisfiable && run.status != kAllFound) return std::nullopt;

  Answers answers;
  std::istringstream lines(run.out);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("Answer: ")) {
      std::getline(lines, line);
      answers.push_back({read_symbols(line)});
    } else if (line.starts_with("Optimization: ")) {
      std::istringstream costs(line.substr(line.find(' ')));
      for (int64_t cost = 0; costs >> cost;) answers.back().costs.push_back(cost);
    }
  }
  if (answers.size() > most) return std::nullopt;
  return answers;
}

}  // namespace arete::testing
