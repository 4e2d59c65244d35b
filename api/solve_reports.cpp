// What a solve tells about itself: statistics, progress and the profile.
#include <algorithm>

#include "api/profile_report.h"
#include "api/resident_memory.h"
#include "api/rewrites.h"
#include "api/solve_run.h"
#include "api/totals.h"

namespace arete::api {
namespace {

constexpr size_t kMostMoments = 1024;

std::vector<MethodStatistics> describe_methods(const search::ByMethod<search::MethodCounters>& counters) {
  constexpr const char* kNames[] = {"descent", "cores", "neighbourhoods"};
  std::vector<MethodStatistics> methods;
  bool has_optimised = false;
  for (size_t i = 0; i < counters.size(); ++i) {
    const auto& [work, models, lower_bounds, has_proved] = counters[i];
    methods.push_back({kNames[i], work, models, lower_bounds, has_proved});
    has_optimised = has_optimised || work > 0 || models > 0 || has_proved;
  }
  if (!has_optimised) methods.clear();
  return methods;
}

}  // namespace

Statistics SolveRun::counts() const {
  const search::Effort effort = answers_ ? answers_->effort() : search::Effort();
  return {.choices = effort.search.choices,
          .conflicts = effort.search.conflicts,
          .restarts = effort.search.restarts,
          .instances = runtime_.instances,
          .nogoods = effort.search.clauses,
          .grounding_seconds = fixed_seconds_ + effort.grounding_seconds};
}

Statistics SolveRun::own_counts() const {
  Statistics statistics = counts();
  for (const auto count : kSummedCounts) statistics.*count -= before_.*count;
  statistics.grounding_seconds = grounding_seconds();
  if (answers_) statistics.search_seconds = std::max(0.0, total_seconds_ - statistics.grounding_seconds);
  return statistics;
}

Statistics SolveRun::statistics() const {
  Statistics statistics = own_counts();
  statistics.reused = is_reused_;
  statistics.updated = is_updated_;
  if (!answers_) return statistics;
  if (search::Engine* engine = answers_->engine()) {
    statistics.variables = engine->solver().variable_count() - 1;
    describe_grounding(*engine, statistics);
  }
  statistics.passes.assign(fixed_->program().passes.begin(), fixed_->program().passes.end());
  for (const auto& [pass, location] : rewrites_of(*fixed_, answers_->engine())) {
    if (std::ranges::count(statistics.passes, pass) == 0) statistics.passes.emplace_back(pass);
    statistics.rewrites.push_back({std::string(pass), input_.diagnostics.position(location)});
  }
  statistics.repaired = answers_->rounds().has_repaired();
  statistics.methods = describe_methods(answers_->method_counters());
  for (size_t i = 0; i < guidance_.counts.size(); ++i) {
    statistics.directives.push_back({input_.diagnostics.position(fixed_->program().directives[i].location),
                                     guidance_.counts[i].decisions, guidance_.counts[i].undone});
  }
  return statistics;
}

void SolveRun::describe_grounding(const search::Engine& engine, Statistics& statistics) const {
  const parse::Program& program = fixed_->program();
  for (parse::PredicateId id = 0; id < program.predicates.size(); ++id) {
    if (program.predicates[id].auxiliary) continue;
    const search::Kind kind = engine.closure().kinds[id];
    statistics.atoms +=
        (kind == search::Kind::Fixed ? fixed_->memory(id) : engine.closure().atoms[id]).size();
    (kind == search::Kind::Fixed    ? statistics.fixed
     : kind == search::Kind::Closed ? statistics.closed
                                    : statistics.open)
        .push_back(parse::signature_text(program.predicates[id], input_.terms));
  }
  std::optional<parse::Location> previous;
  for (const search::RuleId id : engine.closure().lazy_constraints) {
    const parse::Location location = program.rules[id].location;
    if (previous != location) statistics.lazy_constraints.push_back(input_.diagnostics.position(location));
    previous = location;
  }
}

Progress SolveRun::progress() const {
  Progress now{.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count(),
               .instances = runtime_.instances,
               .resident_bytes = resident_bytes()};
  if (!fixed_) return now;
  for (parse::PredicateId id = 0; id < fixed_->program().predicates.size(); ++id)
    now.atoms += fixed_->memory(id).size();
  if (const rete::Meter* meter = profiler_ ? profiler_->current() : nullptr)
    now.rule = statement_at(input_.diagnostics, meter->location);
  if (!model_) return now;
  const search::SearchCounters counters = answers_->effort().search;
  now.choices = counters.choices;
  now.conflicts = counters.conflicts;
  now.costs = plain_costs(answers_->least_costs());
  now.lower_bounds = plain_costs(answers_->lower_bound());
  if (search::Engine* engine = answers_->engine()) {
    now.phase = Progress::Phase::Searching;
    now.atoms += engine->atoms().size();
  }
  return now;
}

void SolveRun::on_tick() {
  Progress now = progress();
  if (options_.on_progress) options_.on_progress(now);
  if (!options_.profile || (!timeline_.empty() && now.seconds < timeline_.back().seconds + timeline_step_))
    return;
  timeline_.push_back(std::move(now));
  if (timeline_.size() < kMostMoments) return;
  for (size_t i = 1; i < kMostMoments / 2; ++i) timeline_[i] = std::move(timeline_[2 * i]);
  timeline_.resize(kMostMoments / 2);
  timeline_step_ = timeline_.back().seconds / static_cast<double>(timeline_.size());
}

Profile SolveRun::profile() const {
  if (!options_.profile || !fixed_) return {};
  search::Engine* engine = answers_ ? answers_->engine() : nullptr;
  Profile profile = report_profile(*fixed_, engine, guidance_.counts,
                                   answers_ ? answers_->rounds().profile() : std::nullopt);
  profile.timeline = timeline_;
  profile.timeline.push_back(progress());
  // Writing the ground program is not timed as a solve is.
  profile.seconds = total_seconds_ > 0 ? total_seconds_ : profile.timeline.back().seconds;
  return profile;
}

}  // namespace arete::api
