// Runs the arete command as a user would.
#pragma once

#include <string>
#include <vector>

#include "tests/support/process.h"

namespace arete::testing {

using Words = std::vector<std::string>;

inline Words arete_with(Words arguments) {
  arguments.insert(arguments.begin(), ARETE_COMMAND);
  return arguments;
}

inline Finished run_arete(const Words& arguments, const std::string& input = "") {
  return Process(arete_with(arguments), input).wait();
}

// In the script, "$0" is the command.
inline Finished run_in_shell(const std::string& script, const std::string& input = "") {
  return Process({"bash", "-o", "pipefail", "-c", script, ARETE_COMMAND}, input).wait();
}

inline bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace arete::testing

#define EXPECT_HAS(text, part) EXPECT_PRED2(::arete::testing::has, text, part)
