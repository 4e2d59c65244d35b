// One solve, from the rewritten program to the last answer set: the place where the parts are wired together.
#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include "api/model_view.h"
#include "heuristics/guide.h"
#include "parse/reading/reader.h"

namespace arete::api {

// What a Solver keeps between solves.
struct Input {
  explicit Input(std::function<void(const Message&)> on_warning) : diagnostics(std::move(on_warning)) {}

  Terms terms;
  parse::Diagnostics diagnostics;
  Interrupt interrupt;
  parse::Reader reader{terms, diagnostics, interrupt};
};

class SolveRun {
 public:
  // Throws Error for options that contradict each other. The work begins with the first next().
  SolveRun(Input& input, Options options, std::shared_ptr<Heuristic> heuristic,
           std::vector<Literal> assumptions);

  const Model* next();
  bool write_ground_program(std::ostream& out);
  bool write_program(std::ostream& out);
  Result result() const;
  Statistics statistics() const;
  double grounding_seconds() const {
    return fixed_seconds_ + (answers_ ? answers_->effort().grounding_seconds : 0);
  }
  Profile profile() const;
  std::optional<std::vector<Statement>> explain();

 private:
  parse::Program build_program(bool keep_statements_apart = false);
  search::FixedPart& evaluate_fixed_part(parse::Program program);
  bool run_unless_cancelled(const std::function<void()>& work);
  Progress progress() const;
  void on_tick();
  search::AnswerSets& answers();
  search::Request request(const parse::Program& program);
  void describe_grounding(const search::Engine& engine, Statistics& statistics) const;

  Input& input_;
  Options options_;
  std::shared_ptr<Heuristic> heuristic_;
  std::vector<Literal> assumptions_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::optional<rete::Profiler> profiler_;
  std::vector<Progress> timeline_;
  double timeline_step_ = 0;
  rete::Runtime runtime_;
  heuristics::Guidance guidance_;
  std::unique_ptr<search::FixedPart> fixed_;
  std::unique_ptr<search::AnswerSets> answers_;
  std::unique_ptr<ModelView> model_;
  bool finished_ = false;
  bool interrupted_ = false;
  bool reports_consequences_ = false;
  double fixed_seconds_ = 0;
  double total_seconds_ = 0;
};

}  // namespace arete::api
