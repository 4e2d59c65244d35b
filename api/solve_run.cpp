#include "api/solve_run.h"

#include <algorithm>
#include <ostream>

#include "api/inspection.h"
#include "api/profile_report.h"
#include "parse/passes/passes.h"
#include "parse/passes/print.h"
#include "rete/stopwatch.h"
#include "search/conflicting_constraints.h"
#include "search/grounding/ground_aspif.h"
#include "search/grounding/ground_text.h"

namespace arete::api {
namespace {

using search::Request;
using search::Strategy;

bool names_laziness(const Options& options) {
  return options.k_constraints || options.k_rules || options.accumulate;
}

Strategy strategy_of(const Options& options) {
  Strategy strategy{.k_constraints = options.k_constraints.value_or(0),
                    .k_rules = options.k_rules.value_or(0),
                    .accumulate = options.accumulate};
  if (options.grounding == Grounding::Lazy || names_laziness(options)) strategy.mode = Strategy::Mode::Lazy;
  if (options.grounding == Grounding::Eager) strategy.mode = Strategy::Mode::Eager;
  return strategy;
}

std::optional<search::MethodKind> method_of(OptStrategy strategy) {
  if (strategy == OptStrategy::Descent) return search::MethodKind::Descent;
  if (strategy == OptStrategy::Cores) return search::MethodKind::Cores;
  if (strategy == OptStrategy::Neighbourhoods) return search::MethodKind::Neighbourhoods;
  return std::nullopt;
}

}  // namespace

SolveRun::SolveRun(Input& input, Options options, std::shared_ptr<Heuristic> heuristic,
                   std::vector<Literal> assumptions)
    : input_(input),
      options_(std::move(options)),
      heuristic_(std::move(heuristic)),
      assumptions_(std::move(assumptions)),
      runtime_(input.terms, input.diagnostics, input.interrupt, options_.threads),
      revision_(input.reader.revision()) {
  check_options(options_);
  runtime_.calls = &input.reader.calls();
  for (const auto& [name, value] : options_.tuning) runtime_.tuning.set(name, value);
  guidance_ = {heuristic_.get(), options_.heuristic_ties == HeuristicTies::Activity, options_.on_decision};
  if (options_.profile || options_.on_progress) runtime_.profiler = &profiler_.emplace([this] { on_tick(); });
}

void SolveRun::check_options(const Options& options) {
  if (options.grounding == Grounding::Eager && names_laziness(options))
    throw Error("eager grounding has no degree of laziness: drop k-constraints, k-rules and accumulate");
  if (options.best && options.enum_mode != EnumMode::Auto)
    throw Error("the best answer sets have no consequences: drop enum-mode");
  const std::string& kind = options.shown_modifier;
  if (!kind.empty() && kind != "pos" && kind != "neg" && (kind == "sign" || !parse::is_modifier_kind(kind)))
    throw Error("'" + kind + "' is none of level, pos, true, neg, false, init and factor");
  if (options.enum_mode == EnumMode::Preferred && options.project)
    throw Error("the preferred answer sets cannot be projected: drop project");
  std::ranges::for_each(options.skipped_passes, parse::check_pass_name);
}

parse::BuildOptions SolveRun::run_options() const {
  parse::BuildOptions options = build_options(options_);
  options.switches_externals = expects_more_;
  return options;
}

parse::Program SolveRun::build_program(bool keep_statements_apart) {
  const rete::Stopwatch stopwatch(fixed_seconds_);
  input_.interrupt.check();
  input_.reader.calls().forget_failures();
  parse::BuildOptions options = run_options();
  options.keep_statements_apart = keep_statements_apart;
  parse::Program program = input_.reader.build(options);
  choose_projection(options_, program);
  return program;
}

search::FixedPart& SolveRun::evaluate_fixed_part(parse::Program program) {
  const rete::Stopwatch stopwatch(fixed_seconds_);
  parse::run_passes(program, input_.terms, input_.interrupt, runtime_.tuning, options_.skipped_passes);
  fixed_ = std::make_unique<search::FixedPart>(std::move(program), runtime_);
  fixed_->evaluate();
  return *fixed_;
}

Request SolveRun::request() {
  const Options& options = options_;
  Request request{.strategy = strategy_of(options),
                  .models = options.models,
                  .only_method = method_of(options.opt_strategy),
                  .bound = options.opt_bound,
                  .project = options.project,
                  .only_preferred = options.enum_mode == EnumMode::Preferred,
                  .seed = options.seed,
                  .keeps_profile = options.profile,
                  .is_last = !expects_more_};
  request.strategy.procedural = heuristic_ != nullptr;
  if (options.opt_mode == OptMode::OptN) request.optimise = Request::Optimise::AllBest;
  if (options.opt_mode == OptMode::Enum) request.optimise = Request::Optimise::No;
  if (options.enum_mode == EnumMode::Cautious || fixed_->program().has_query)
    request.report = Request::Report::Cautious;
  if (options.enum_mode == EnumMode::Brave) request.report = Request::Report::Brave;
  if (options.best && request.report == Request::Report::Models) {
    request.optimise = Request::Optimise::Ranked;
    request.models = options.best;
  }
  if (options.on_lower_bound)
    request.on_lower_bound = [this] { options_.on_lower_bound(plain_costs(answers_->lower_bound())); };
  for (const Literal& literal : assumptions_)
    request.assumptions.push_back({input_.terms.from_symbol(literal.atom), literal.truth});
  assume_externals(earlier_externals_, input_.reader, request.assumptions);
  assume_externals(list_externals(*fixed_), input_.reader, request.assumptions);
  if (update_ && expects_more_) request.strategy.changing = update_->changed();
  // A propagator's init() runs once, so there is one engine, with the budget of a hard problem.
  if (!input_.propagators.entries.empty()) {
    request.strategy.first_round = 1;
    request.strategy.may_use_integers = request.may_sample = false;
  }
  request.make_leader = [this](search::Engine& engine) { return make_leader(engine); };
  return request;
}

std::unique_ptr<search::Leader> SolveRun::make_leader(search::Engine& engine) {
  std::unique_ptr<search::Leader> guide = heuristics::Guide::make(engine, guidance_);
  if (input_.propagators.entries.empty()) return guide;
  if (!propagators_) propagators_ = std::make_unique<heuristics::Propagators>(engine, input_.propagators);
  return propagators_->before(std::move(guide));
}

// The caller may change the program between the start of a solve and its first step.
search::AnswerSets& SolveRun::answers() {
  if (has_begun_) return *answers_;
  catch_up();
  if (!fixed_) {
    evaluate_fixed_part(build_program());
    if (inherited_generations_ <= fixed_->program().last_revising_generation) heritage_.lessons.reset();
  }
  Request asked = request();
  reports_consequences_ = asked.report != Request::Report::Models;
  if (answers_) {
    answers_->ask_again(std::move(asked));
  } else {
    asked.heritage = std::exchange(heritage_, {});
    answers_ = std::make_unique<search::AnswerSets>(*fixed_, std::move(asked));
    model_ = std::make_unique<ModelView>(*fixed_, *answers_);
  }
  has_begun_ = true;
  return *answers_;
}

void SolveRun::add_nogood(const std::vector<Literal>& literals) {
  if (!has_begun_ || finished_) throw Error("a nogood can be added only at an answer set");
  std::vector<search::Assumption> nogood;
  nogood.reserve(literals.size());
  for (const auto& [atom, truth] : literals) nogood.push_back({input_.terms.from_symbol(atom), truth});
  answers_->add_nogood(std::move(nogood));
}

void SolveRun::finish_propagators() {
  if (!propagators_ || !is_intact_) return;
  finished_ = true;
  propagators_->finish();
}

bool SolveRun::run_unless_cancelled(const std::function<void()>& work) {
  finished_ = true;  // also if something is thrown
  is_intact_ = false;
  try {
    input_.interrupt.check();
    work();
    is_intact_ = true;
  } catch (const Interrupted&) {
    input_.interrupt.clear();
    interrupted_ = true;
  }
  return !interrupted_;
}

const Model* SolveRun::next() {
  if (finished_) return nullptr;
  const rete::Stopwatch stopwatch(total_seconds_);
  run_unless_cancelled([&] { finished_ = !answers().next(); });
  if (finished_) return nullptr;
  has_answer_ = true;
  model_->refresh();
  return model_.get();
}

bool SolveRun::write_ground_program(std::ostream& out, bool as_aspif) {
  options_.skipped_passes.emplace_back(parse::kDemand);  // hidden atoms are part of the ground program
  return run_unless_cancelled([&] {
    search::FixedPart& fixed = evaluate_fixed_part(build_program());
    search::Signs signs(fixed);
    const search::Closure closure =
        search::close_program(fixed, signs, {.mode = Strategy::Mode::Eager, .may_use_integers = false}, 0);
    (as_aspif ? search::write_ground_aspif : search::write_ground_text)(fixed, closure, out);
  });
}

bool SolveRun::write_program(std::ostream& out) {
  return run_unless_cancelled([&] {
    parse::Program program = build_program();
    parse::run_passes(program, input_.terms, input_.interrupt, runtime_.tuning, options_.skipped_passes);
    out << parse::print(program, input_.terms);
  });
}

std::optional<std::vector<Statement>> SolveRun::explain() {
  std::optional<std::vector<Statement>> statements;
  run_unless_cancelled([&] {
    parse::Program program = build_program(true);
    const search::ConstraintSwitches switches = search::add_constraint_switches(program, input_.terms);
    search::FixedPart& fixed = evaluate_fixed_part(std::move(program));
    const auto locations = search::conflicting_constraints(fixed, switches, request());
    if (!locations) return;
    statements.emplace();
    for (const parse::Location location : *locations)
      statements->push_back(statement_at(input_.diagnostics, location));
  });
  return statements;
}

Result SolveRun::result() const {
  Result result{.interrupted = interrupted_, .consequences = reports_consequences_};
  if (!model_ || !has_begun_) return result;
  result.models = answers_->count();
  result.optimal_models = answers_->optimal_count();
  result.exhausted = answers_->is_exhausted();
  result.optimum_found = answers_->is_optimum_known();
  if (result.satisfiable()) result.costs = plain_costs(answers_->least_costs());
  if (!result.unsatisfiable()) result.lower_bounds = plain_costs(answers_->lower_bound());
  for (const size_t number :
       result.unsatisfiable() ? answers_->blamed_assumptions() : std::vector<size_t>()) {
    if (number < assumptions_.size()) result.core.push_back(assumptions_[number]);
  }
  return result;
}

}  // namespace arete::api
