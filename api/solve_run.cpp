#include "api/solve_run.h"

#include <algorithm>
#include <ostream>

#include "api/external_switches.h"
#include "api/profile_report.h"
#include "parse/passes/passes.h"
#include "parse/passes/print.h"
#include "rete/stopwatch.h"
#include "search/closed/dependencies.h"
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

parse::Program SolveRun::build_program(bool keep_statements_apart) {
  const rete::Stopwatch stopwatch(fixed_seconds_);
  input_.interrupt.check();
  return input_.reader.build({.ignore_heuristics = options_.ignore_heuristics,
                              .query_semantics = options_.query_semantics,
                              .ignore_costs = options_.opt_mode == OptMode::Ignore,
                              .filter = options_.filter,
                              .keep_statements_apart = keep_statements_apart,
                              .shown_modifier = options_.shown_modifier,
                              .switches_externals = expects_more_});
}

search::FixedPart& SolveRun::evaluate_fixed_part(parse::Program program) {
  const rete::Stopwatch stopwatch(fixed_seconds_);
  parse::run_passes(program, input_.terms, input_.interrupt, runtime_.tuning, options_.skipped_passes);
  fixed_ = std::make_unique<search::FixedPart>(std::move(program), runtime_);
  fixed_->evaluate();
  return *fixed_;
}

Request SolveRun::request(const Options& options, const std::vector<Literal>& assumptions) {
  Request request{.strategy = strategy_of(options),
                  .models = options.models,
                  .only_method = method_of(options.opt_strategy),
                  .bound = options.opt_bound,
                  .project = options.project,
                  .only_preferred = options.enum_mode == EnumMode::Preferred,
                  .seed = options.seed,
                  .keeps_profile = options.profile,
                  .is_last = !expects_more_,
                  .heritage = std::exchange(heritage_, {})};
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
  for (const Literal& literal : assumptions)
    request.assumptions.push_back({input_.terms.from_symbol(literal.atom), literal.truth});
  assume_externals(*fixed_, input_, request.assumptions);
  request.make_leader = [this](search::Engine& engine) { return heuristics::Guide::make(engine, guidance_); };
  return request;
}

search::AnswerSets& SolveRun::answers() {
  if (!answers_ || next_request_) start_over_if_changed();
  if (!answers_) {
    search::FixedPart& fixed = evaluate_fixed_part(build_program());
    if (inherited_generations_ <= fixed.program().last_revising_generation) heritage_.lessons.reset();
    Request first = request(options_, assumptions_);
    reports_consequences_ = first.report != Request::Report::Models;
    answers_ = std::make_unique<search::AnswerSets>(fixed, std::move(first));
    model_ = std::make_unique<ModelView>(fixed, *answers_);
  } else if (next_request_) {
    reports_consequences_ = next_request_->report != Request::Report::Models;
    answers_->ask_again(*std::exchange(next_request_, std::nullopt));
  }
  return *answers_;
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
    try {
      find_cycles(closure.program, input_.interrupt);
    } catch (const search::NonMonotoneRecursion& recursion) {
      fixed.refuse_recursion(recursion.origin);
    }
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
    const auto locations = search::conflicting_constraints(fixed, switches, request(options_, assumptions_));
    if (!locations) return;
    statements.emplace();
    for (const parse::Location location : *locations)
      statements->push_back(statement_at(input_.diagnostics, location));
  });
  return statements;
}

Result SolveRun::result() const {
  Result result{.interrupted = interrupted_, .consequences = reports_consequences_};
  if (!model_ || next_request_) return result;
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
