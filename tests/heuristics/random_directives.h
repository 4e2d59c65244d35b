// Random programs over the numbers 0 to kHighestNumber, with directives of every form.
#pragma once

#include <random>
#include <string>
#include <vector>

namespace arete::heuristics {

constexpr int kHighestNumber = 3;

inline std::string joined(const std::vector<std::string>& statements) {
  std::string text;
  for (const std::string& statement : statements) text += statement + '\n';
  return text;
}

inline std::vector<std::string> random_guided_program(uint32_t seed) {
  std::mt19937 random(seed);
  const auto pick = [&](std::initializer_list<std::string> options) {
    return options.begin()[random() % options.size()];
  };
  const auto name = [&] { return pick({"a", "b", "c", "e"}); };
  const auto signs = [&] { return pick({"", "", "T ", "M ", "F ", "TM ", "FT ", "MF ", "TMF "}); };
  // One call a statement keeps the order of the random draws fixed.
  const auto fill = [&](const std::string& form) {
    std::string text;
    for (const char letter : form) {
      text += letter == '$'   ? name()
              : letter == '~' ? signs()
              : letter == '?' ? pick({"", "not "})
              : letter == '^' ? pick({"count", "sum", "min", "max"})
                              : std::string(1, letter);
    }
    return text;
  };

  std::vector<std::string> statements{"d(0).",
                                      "d(1).",
                                      "d(2).",
                                      "d(3).",
                                      "{a(X)} :- d(X).",
                                      "b(X) :- d(X), not c(X).",
                                      "c(X) :- d(X), not b(X)."};
  for (int i = 0; i < 5; ++i) {
    statements.push_back(
        fill(pick({"e(X) :- $(X), ?$(X).", "{e(X)} :- $(X), not $(X).",
                   "e(X) :- $(Y), d(X), X < Y, not $(X).", ":- $(X), $(Y), X < Y, ?$(Y).",
                   ":- d(X), not $(X), not $(X), $(X+1).", ":- not e(1).", ":- $(0), $(1), $(2)."})));
  }
  for (int i = 0; i < 4; ++i) {
    const std::string start = "#heuristic " + pick({"", "", "T ", "F "});
    statements.push_back(
        start + fill(pick({
                    "$(X) : d(X), ?~$(X). [X]",
                    "$(X) : d(X), d(Y), ~$(Y), ?~$(X), X != Y. [Y-X@1]",
                    "$(X) : $(X), not ~$(X+1).",
                    "$(X) : d(X), S = #^ { Y : d(Y), ~$(Y) }. [X@S]",
                    "$(X) : d(X), S = #^ { Y : $(Y), Y < X }, W = 2*S-X. [W@1]",
                    "$(X) : d(X), S = #^ { Y : $(Y); Y,1 : d(Y), not ~$(Y) }. [S*X]",
                    "$(X) : d(X), 0 < #^ { 1 : $(Y), $(Z), Y <= Z } <= X. [1@2]",
                    "$(N) : N = #^ { Y : $(Y) }. [5@1]",
                    "$(X) : d(X), X = #^ { Y : $(Y) }. [X@3]",
                    "$(X) : d(X), N = #count { Y : $(Y) }, not ~$(N), S = #sum { Z : $(Z), Z > N }. [S-X]",
                })));
  }
  return statements;
}

}  // namespace arete::heuristics
