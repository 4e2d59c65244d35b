// Small programs with their answer sets, one for each kind of fault that solvers are known for.
#pragma once

#include <string>
#include <vector>

namespace arete::testing {

struct LanguageCase {
  std::string name;
  std::string program;
  std::vector<std::string> answers;  // in any order; the optimal ones if there are costs
  bool project = false;
};

std::vector<LanguageCase> language_cases();

}  // namespace arete::testing
