// A heuristic that plays a script and logs what it hears, and a fixture that runs under each kind of
// grounding.
#pragma once

#include <gmock/gmock.h>

#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "arete/solver.h"
#include "tests/support/answer.h"

namespace arete::testing {

using Lines = std::vector<std::string>;

// "p(1)" or "not p(1)".
inline AtomLiteral literal_of(Search& search, const std::string& text) {
  const bool truth = !text.starts_with("not ");
  return {search.atom(Symbol::parse(truth ? text : text.substr(4))), truth};
}

class Scripted final : public Heuristic {
 public:
  using Turn = std::function<void(Search&)>;

  Turn start = [](Search&) {};
  std::deque<Turn> turns;  // one for each request; afterwards it falls back for good
  Lines log;

  // The log's lines that begin with one of the words.
  Lines heard(const Lines& words) const {
    Lines lines;
    for (const std::string& line : log) {
      if (std::count(words.begin(), words.end(), line.substr(0, line.find(' '))) > 0) lines.push_back(line);
    }
    return lines;
  }

  void on_start(Search& search) override {
    log.emplace_back("start");
    start(search);
  }
  void on_choice_required(Search& search) override {
    log.emplace_back("choice");
    if (turns.empty()) return search.fall_back(0);
    const Turn turn = std::move(turns.front());
    turns.pop_front();
    turn(search);
  }
  void on_atom(Search& search, AtomId atom) override { log.push_back("new" + text(search, {atom})); }
  void on_true(Search& search, AtomLiteral literal) override {
    log.push_back("true" + text(search, literal));
  }
  void on_unrolled(Search& search, AtomLiteral literal) override {
    log.push_back("unrolled" + text(search, literal));
  }
  void on_inconsistent_choice(Search& search, AtomLiteral choice) override {
    log.push_back("inconsistent" + text(search, choice));
  }
  void on_conflict(Search& search, std::optional<AtomLiteral> last) override {
    log.push_back("conflict" + (last ? text(search, *last) : ""));
  }
  void on_nogood_learned(Search& search, std::span<const AtomLiteral> nogood) override {
    std::set<std::string> texts;
    for (const AtomLiteral literal : nogood) texts.insert(text(search, literal));
    log.emplace_back("learned");
    for (const std::string& each : texts) log.back() += each;
  }
  void on_restart(Search& /*search*/) override { log.emplace_back("restart"); }
  void on_finish() override { log.emplace_back("finish"); }

 private:
  static std::string text(const Search& search, AtomLiteral literal) {
    return (literal.truth ? " " : " not ") + search.symbol(literal.atom).to_string();
  }
};

inline Scripted::Turn choosing(const Lines& literals) {
  return [literals](Search& search) {
    for (const std::string& text : literals) search.choose(literal_of(search, text));
  };
}

class EachGrounding : public ::testing::TestWithParam<Grounding> {
 protected:
  Lines solve(const std::string& program, uint64_t models = 1) {
    options.grounding = GetParam();
    options.models = models;
    Solver solver(options);
    solver.add(program);
    solver.set_heuristic(heuristic);
    Lines answers = sorted_texts(final_answers(solver));
    statistics = solver.statistics();
    return answers;
  }

  // What the Error says that the solve ends with.
  std::string failure(const std::string& program) {
    try {
      solve(program);
    } catch (const Error& error) {
      return error.what();
    }
    return "no error";
  }

  Options options{.threads = 1};
  std::shared_ptr<Scripted> heuristic = std::make_shared<Scripted>();
  Statistics statistics;
};

inline std::string grounding_name(const ::testing::TestParamInfo<Grounding>& info) {
  return info.param == Grounding::Auto ? "auto" : info.param == Grounding::Lazy ? "lazy" : "eager";
}

// Needs thousands of conflicts to refute.
constexpr const char* kCrowdedHoles =
    "p(1..9). h(1..8). { in(P,H) } :- p(P), h(H). ok(P) :- in(P,H). :- p(P), not ok(P). :- in(P,H), in(Q,H), "
    "P < Q.";

}  // namespace arete::testing

#define FOR_EACH_GROUNDING(suite)                                                                          \
  INSTANTIATE_TEST_SUITE_P(, suite, ::testing::Values(Grounding::Auto, Grounding::Lazy, Grounding::Eager), \
                           grounding_name)
