#include "rete/projection.h"

#include <algorithm>

namespace arete::rete {

void project_dead_registers(Plan& plan, const Query& query) {
  std::vector<bool> read(plan.registers.size());
  std::vector<bool> reported(plan.registers.size());
  const Registers& match = plan.steps.back().operands;
  for (size_t i = 0; i < (query.all_tags ? match.size() : query.outputs.size()); ++i)
    reported[match[i]] = true;

  // Whoever is asked wants to hear of every partial match.
  bool later_loop_reports = static_cast<bool>(query.ask);
  for (auto step = plan.steps.rbegin(); step != plan.steps.rend(); ++step) {
    auto& loads = step->loads;
    loads.erase(std::remove_if(loads.begin(), loads.end(),
                               [&](const Step::Transfer& load) { return !read[load.target]; }),
                loads.end());
    const bool has_target = step->target != kNoRegister;
    const bool reports =
        (has_target && reported[step->target]) ||
        std::any_of(loads.begin(), loads.end(), [&](const auto& load) { return reported[load.target]; });
    if (step->loops()) {
      later_loop_reports = later_loop_reports || reports;
      step->until_found = !later_loop_reports;
      if (!reports && loads.empty() && !(step->code >= Step::Code::Count && read[step->target]))
        step->once = true;
    }
    const auto use = [&](Register operand) {
      read[operand] = true;
      if (reports) reported[operand] = true;
    };
    std::for_each(step->operands.begin(), step->operands.end(), use);
    for (const Step::Transfer check : step->checks) use(check.target);
  }
}

}  // namespace arete::rete
