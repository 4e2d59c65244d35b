#include "rete/plan_sketch.h"

namespace arete::rete {
namespace {

std::string key_text(const Key& key) {
  std::string text;
  for (const Path& path : key) {
    text += text.empty() ? " " : ",";
    for (size_t depth = 0; depth < path.size(); ++depth)
      text += (depth > 0 ? "." : "") + std::to_string(path[depth] + 1);
  }
  return text;
}

// Empty for the steps that only prepare values.
std::string action_of(const Step& step) {
  switch (step.code) {
    case Step::Code::Scan:
      return step.begin != nullptr ? "new rows" : "scan";
    case Step::Code::Chain:
      return "index on" + key_text(step.index->key());
    case Step::Code::Count:
      return "interval";
    case Step::Code::Call:
      return "call";
    case Step::Code::Lookup:
      return "look up";
    case Step::Code::Absent:
      return "absent";
    case Step::Code::Within:
    case Step::Code::Compare:
      return "test";
    default:
      return "";
  }
}

}  // namespace

std::vector<StepSketch> sketch(const Plan& plan) {
  std::vector<StepSketch> steps;
  for (const Step& step : plan.steps) {
    std::string action = action_of(step);
    if (!action.empty())
      steps.push_back({std::move(action), step.memory != nullptr ? step.memory->label() : kNoLabel});
  }
  return steps;
}

}  // namespace arete::rete
