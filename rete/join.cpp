#include "rete/join.h"

#include "rete/executor.h"
#include "rete/plan_sketch.h"

namespace arete::rete {

struct Join::Planned {
  Planned(const Query& query, std::optional<size_t> trigger, Runtime& runtime)
      : plan(make_plan(query, trigger, runtime)), executor(query, plan, runtime, Executor::Role::Caller) {
    for (const Pattern& pattern : query.patterns) {
      size_limits.push_back(pattern.memory != nullptr ? uint64_t{pattern.memory->size()} * 4 + 4 : 0);
    }
  }

  Plan plan;
  Executor executor;
  std::vector<uint64_t> size_limits;
};

Join::Join(Runtime& runtime, std::shared_ptr<const Query> query, std::optional<size_t> trigger)
    : runtime_(&runtime),
      query_(std::move(query)),
      trigger_(trigger),
      meter_(runtime.meter(query_->location)) {}

Join::Join(Join&& other) noexcept = default;
Join::~Join() = default;

void Join::plan() {
  planned_ = std::make_unique<Planned>(*query_, trigger_, *runtime_);
  if (meter_ == nullptr) return;
  std::vector<uint32_t> identity{static_cast<uint32_t>(trigger_.value_or(kNoLabel))};
  for (const Pattern& pattern : query_->patterns)
    identity.push_back(pattern.memory != nullptr ? pattern.memory->label() : kNoLabel);
  meter_->plans[identity] = sketch(planned_->plan);
}

const Plan* Join::prepare() {
  bool outgrown = !planned_;
  for (size_t i = 0; i < query_->patterns.size(); ++i) {
    const Pattern& pattern = query_->patterns[i];
    if (pattern.memory == nullptr || i == trigger_) continue;
    const Row rows = pattern.window != nullptr ? pattern.window->seen : pattern.memory->size();
    if (rows == 0 && pattern.mode == Pattern::Mode::Match) return nullptr;
    outgrown = outgrown || rows > planned_->size_limits[i];
  }
  if (outgrown) plan();
  planned_->plan.prepare(*query_);
  return &planned_->plan;
}

bool Join::run(const Sink& sink, std::span<const Value> inputs) {
  ARETE_CHECK(inputs.size() == query_->inputs.size(), "a run gives each input a value");
  const Charge charge(runtime_->profiler, meter_);
  return prepare() == nullptr || planned_->executor.run(inputs, sink);
}

}  // namespace arete::rete
