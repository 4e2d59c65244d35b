// Solves, from the rewritten program to the last answer set: the place where the parts are wired together.
#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include "api/external_switches.h"
#include "api/model_view.h"
#include "heuristics/guide.h"
#include "heuristics/propagators/propagators.h"
#include "search/updating/fixed_update.h"

namespace arete::api {

class SolveRun {
 public:
  // Throws Error for options that contradict each other. The work begins with the first next().
  SolveRun(Input& input, Options options, std::shared_ptr<Heuristic> heuristic,
           std::vector<Literal> assumptions);

  // For a run that the caller may ask again: its externals get switches, and its nogoods scopes.
  void expect_more() { expects_more_ = true; }
  // The search starts from the last answer set of that run, and from its nogoods if only parts have been
  // added.
  void follow(const SolveRun& earlier);
  std::vector<Value> last_answer() const;
  void start_from(std::vector<Value> answer) { heritage_.answer = std::move(answer); }
  bool has_same_rules() const;  // as when it began, whatever the facts and the values of the externals
  // Becomes the run for another solve, and keeps what it can. False when it can keep nothing.
  bool ask_again(const Options& options, const std::vector<Literal>& assumptions);

  const Model* next();
  void add_nogood(const std::vector<Literal>& literals);
  void finish_propagators();
  bool write_ground_program(std::ostream& out, bool as_aspif);
  bool write_program(std::ostream& out);
  Result result() const;
  Statistics own_counts() const;  // the counts and times of statistics(), at no cost
  Statistics statistics() const;
  double grounding_seconds() const {
    return fixed_seconds_ + (answers_ ? answers_->effort().grounding_seconds : 0) - before_.grounding_seconds;
  }
  Profile profile() const;
  std::optional<std::vector<Statement>> explain();

 private:
  static void check_options(const Options& options);
  parse::BuildOptions run_options() const;
  parse::Program build_program(bool keep_statements_apart = false);
  search::FixedPart& evaluate_fixed_part(parse::Program program);
  bool run_unless_cancelled(const std::function<void()>& work);
  Progress progress() const;
  void on_tick();
  search::AnswerSets& answers();
  search::Request request();
  std::unique_ptr<search::Leader> make_leader(search::Engine& engine);
  Statistics counts() const;  // over all solves of this run
  void describe_grounding(const search::Engine& engine, Statistics& statistics) const;

  // solve_again.cpp
  void learn_from(const SolveRun& earlier);
  void catch_up();
  bool update_facts();
  void drop_engine();
  void drop_all();
  // further_parts.cpp
  bool is_extensible() const;
  parse::Carried carried() const;
  void carry_externals();
  bool extend();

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
  std::optional<search::FixedUpdate> update_;
  std::vector<External> earlier_externals_;  // of the generations that `fixed_` no longer has rules for
  std::unique_ptr<heuristics::Propagators> propagators_;
  std::unique_ptr<search::AnswerSets> answers_;
  std::unique_ptr<ModelView> model_;
  parse::Reader::Revision revision_;
  search::Heritage heritage_;
  uint64_t inherited_generations_ = 0;  // of the program that the lessons come from
  Statistics before_;                   // what earlier solves have counted
  bool expects_more_ = false;
  bool has_begun_ = false;    // this solve
  bool has_answer_ = false;   // the engine has found one, in this solve or before
  bool is_extended_ = false;  // the fixed part has only the latest generations
  bool is_reused_ = false;
  bool is_updated_ = false;
  bool is_intact_ = true;  // nothing has been thrown through it
  bool finished_ = false;
  bool interrupted_ = false;
  bool reports_consequences_ = false;
  double fixed_seconds_ = 0;
  double total_seconds_ = 0;
};

}  // namespace arete::api
