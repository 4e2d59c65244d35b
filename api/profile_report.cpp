#include "api/profile_report.h"

#include <algorithm>
#include <map>
#include <set>

#include "api/rewrites.h"

namespace arete::api {
namespace {

using parse::Location;
using parse::PredicateId;

constexpr uint64_t kBytesPerNogood = 24;

double seconds_of(const rete::Meter& meter) {
  return static_cast<double>(meter.nanoseconds.load()) * 1e-9;
}

void add_once(std::vector<size_t>& list, size_t entry) {
  if (std::find(list.begin(), list.end(), entry) == list.end()) list.push_back(entry);
}

class Report {
 public:
  Report(search::FixedPart& fixed, const search::Closure* closure,
         const std::optional<search::SearchProfile>& search)
      : fixed_(fixed),
        program_(fixed.program()),
        closure_(closure),
        search_(search),
        meters_(fixed.runtime().profiler->meters()) {}

  Profile build(search::Engine* engine, std::span<const heuristics::DirectiveCount> counts) {
    add_memories(engine);
    add_rules();
    add_passes(engine);
    for (uint32_t id = 0; id < program_.aggregates.size(); ++id)
      add_aggregate(program_.aggregates[id].location,
                    search_ ? search_->of_aggregate(id) : search::SumCounters());
    for (size_t i = 0; i < program_.directives.size(); ++i) {
      add_directive(program_.directives[i].location,
                    i < counts.size() ? counts[i] : heuristics::DirectiveCount{});
      for (const parse::DynamicAggregate& aggregate : program_.directives[i].aggregates)
        add_aggregate(aggregate.location, {});
    }
    for (const parse::Modifier& modifier : program_.modifiers) add_directive(modifier.location, {});

    for (auto& [place, rule] : rules_) profile_.rules.push_back(std::move(rule));
    for (auto& [place, directive] : directives_) profile_.directives.push_back(std::move(directive));
    const auto costlier = [](const auto& left, const auto& right) {
      return std::pair(left.seconds, left.matches) > std::pair(right.seconds, right.matches);
    };
    std::stable_sort(profile_.rules.begin(), profile_.rules.end(), costlier);
    std::stable_sort(profile_.directives.begin(), profile_.directives.end(), costlier);
    std::stable_sort(profile_.aggregates.begin(), profile_.aggregates.end(),
                     [](const auto& left, const auto& right) {
                       return std::pair(left.seconds, left.updates) > std::pair(right.seconds, right.updates);
                     });
    for (const uint32_t source : sources_) {
      profile_.sources.push_back({diagnostics().source_name(source), diagnostics().source_text(source)});
    }
    return std::move(profile_);
  }

 private:
  const parse::Diagnostics& diagnostics() const { return fixed_.runtime().diagnostics; }

  Statement statement(Location location) {
    if (location.source != 0) sources_.insert(location.source);
    return statement_at(diagnostics(), location);
  }

  // The meters of a statement and of the aggregates inside it.
  template <class Visit>
  void for_each_meter(Location location, const Visit& visit) const {
    const auto end = meters_.upper_bound({location.source, std::max(location.begin + 1, location.end) - 1});
    for (auto entry = meters_.lower_bound(location.start()); entry != end; ++entry) visit(entry->second);
  }

  void add_memories(search::Engine* engine) {
    for (PredicateId id = 0; id < program_.predicates.size(); ++id) {
      const bool is_fixed = fixed_.is_fixed(id);
      const rete::Memory& atoms = is_fixed || closure_ == nullptr ? fixed_.memory(id) : closure_->atoms[id];
      const bool is_closed = closure_ != nullptr && closure_->kinds[id] == search::Kind::Closed;
      profile_.memories.push_back({parse::signature_text(program_.predicates[id], fixed_.runtime().terms),
                                   is_fixed    ? Profile::Kind::Fixed
                                   : is_closed ? Profile::Kind::Closed
                                               : Profile::Kind::Open,
                                   program_.predicates[id].auxiliary, atoms.size(),
                                   atoms.bytes() + (engine != nullptr ? engine->founded_bytes(id) : 0),
                                   search_ ? search_->conflicts_with(id) : 0});
    }
  }

  // Rewriting makes several rules of one statement; they are reported as that statement.
  void add_rules() {
    const std::set<search::RuleId> lazy =
        closure_ == nullptr
            ? std::set<search::RuleId>()
            : std::set<search::RuleId>(closure_->lazy_constraints.begin(), closure_->lazy_constraints.end());
    for (search::RuleId id = 0; id < program_.rules.size(); ++id) {
      const parse::Rule& source = program_.rules[id];
      if (!source.heads.empty() && fixed_.strata().aggregate_of[source.heads[0].predicate]) continue;
      const auto [entry, is_new] = rules_.try_emplace(source.location.start());
      Profile::Rule& rule = entry->second;
      if (is_new) measure(source.location, rule);
      if (search_) rule.conflicts = std::max(rule.conflicts, search_->conflicts_with(source));
      for (const parse::Literal& literal : source.body.literals) {
        add_once(rule.reads, literal.atom.predicate);
        if (!source.heads.empty() || fixed_.is_fixed(literal.atom.predicate)) continue;
        rule.kind = std::max(rule.kind, lazy.contains(id) || closure_ == nullptr ? Profile::Kind::Open
                                                                                 : Profile::Kind::Closed);
      }
      for (const parse::Atom& head : source.heads) {
        add_once(rule.writes, head.predicate);
        rule.kind = std::max(rule.kind, profile_.memories[head.predicate].kind);
      }
    }
    std::vector<double> instances_into(program_.predicates.size());
    for (const auto& [place, rule] : rules_) {
      for (const size_t memory : rule.writes) instances_into[memory] += static_cast<double>(rule.instances);
    }
    for (auto& [place, rule] : rules_) {
      for (const size_t memory : rule.writes) {
        const double share = static_cast<double>(rule.instances) / std::max(instances_into[memory], 1.0);
        rule.bytes += static_cast<uint64_t>(share * static_cast<double>(profile_.memories[memory].bytes));
      }
    }
  }

  void add_passes(const search::Engine* engine) {
    // An aggregate lies inside its statement.
    for (const auto& [pass, location] : rewrites_of(fixed_, engine)) {
      const auto after = rules_.upper_bound(location.start());
      if (after == rules_.begin()) continue;
      std::vector<std::string>& passes = std::prev(after)->second.passes;
      if (std::ranges::count(passes, pass) == 0) passes.emplace_back(pass);
    }
    for (const parse::Rule& source : program_.rules) {
      const auto rule = rules_.find(source.location.start());
      if (closure_ != nullptr && rule != rules_.end() && rule->second.advice.empty())
        rule->second.advice = advice_for(fixed_, *closure_, source, rule->second);
    }
  }

  void measure(Location location, Profile::Rule& rule) {
    rule.statement = statement(location);
    for_each_meter(location, [&](const rete::Meter& meter) {
      rule.seconds += seconds_of(meter);
      rule.matches += meter.matches;
      rule.instances += meter.instances;
      rule.nogoods += meter.nogoods;
      rule.bytes += meter.nogoods * kBytesPerNogood;
      for (const auto& [join, steps] : meter.plans) {
        std::vector<Profile::PlanStep>& plan = rule.plans.emplace_back();
        for (const rete::StepSketch& step : steps) {
          plan.push_back(
              {step.action, step.label == rete::kNoLabel ? std::nullopt : std::optional<size_t>(step.label)});
        }
      }
    });
  }

  // A pool makes several aggregates of one.
  void add_aggregate(Location location, const search::SumCounters& counters) {
    const auto found = meters_.find(location.start());
    if (found == meters_.end()) return;
    const rete::Meter& meter = found->second;
    const auto [entry, is_new] = aggregates_.try_emplace(location.start(), profile_.aggregates.size());
    if (is_new) {
      profile_.aggregates.push_back({statement(location), meter.groups, meter.updates, meter.undos,
                                     seconds_of(meter), meter.batches - meter.parallel_batches,
                                     meter.parallel_batches});
    }
    Profile::Aggregate& aggregate = profile_.aggregates[entry->second];
    aggregate.bound_updates += counters.updates;
    aggregate.propagations += counters.propagations;
    aggregate.explanations += counters.explanations;
  }

  void add_directive(Location location, heuristics::DirectiveCount count) {
    const auto [entry, is_new] = directives_.try_emplace(location.start());
    Profile::Directive& directive = entry->second;
    directive.decisions += count.decisions;
    directive.undone += count.undone;
    if (!is_new) return;
    directive.statement = statement(location);
    for_each_meter(location, [&](const rete::Meter& meter) {
      directive.seconds += seconds_of(meter);
      directive.matches += meter.matches;
    });
  }

  search::FixedPart& fixed_;
  const parse::Program& program_;
  const search::Closure* closure_;
  const std::optional<search::SearchProfile>& search_;
  const rete::Profiler::Meters& meters_;
  Profile profile_;
  std::map<Location::Start, Profile::Rule> rules_;
  std::map<Location::Start, Profile::Directive> directives_;
  std::map<Location::Start, size_t> aggregates_;
  std::set<uint32_t> sources_;
};

}  // namespace

Statement statement_at(const parse::Diagnostics& diagnostics, Location location) {
  return {diagnostics.position(location), diagnostics.excerpt(location)};
}

Profile report_profile(search::FixedPart& fixed, search::Engine* engine,
                       std::span<const heuristics::DirectiveCount> counts,
                       const std::optional<search::SearchProfile>& search) {
  return Report(fixed, engine != nullptr ? &engine->closure() : nullptr, search).build(engine, counts);
}

}  // namespace arete::api
