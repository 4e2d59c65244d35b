#include "tests/support/random/settings.h"

#include <algorithm>

#include "base/tuning.h"
#include "parse/passes/passes.h"
#include "tests/support/random/dice.h"

namespace arete::testing {

void vary_settings(Trial& trial, uint64_t seed) {
  using enum OptStrategy;
  Dice dice(~seed);
  trial.opt_strategy = dice.pick<OptStrategy>({Auto, Auto, Descent, Cores, Cores, Neighbourhoods});
  for (const parse::Pass& pass : parse::passes()) {
    if (pass.is_optional() && dice.chance(10)) trial.skipped_passes.emplace_back(pass.name);
  }
  const int percent_varied = dice.pick<int>({0, 30, 70, 95});
  for (const TuningRow& row : tuning_rows()) {
    if (!dice.chance(percent_varied)) continue;
    const uint64_t small = row.least + static_cast<uint64_t>(dice.between(0, dice.chance(60) ? 2 : 20));
    trial.tuning[std::string(row.name)] =
        row.most <= 1000 && dice.chance(10) ? row.most : std::min(small, row.most);
  }
}

}  // namespace arete::testing
