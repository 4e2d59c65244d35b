// Raises the lower bound. It assumes that nothing more has to be paid; each refutation names a core, and so a
// cost that is owed. Independent clashes are proved one by one, where descent would try their combinations.
//
// It works on the highest level that has room left under the ceiling. The ceiling itself rests meanwhile:
// with it, even a few assumptions would be as hard to satisfy as the best model is to beat.
#pragma once

#include <map>

#include "search/optimisation/relaxed_costs.h"

namespace arete::search {

class CoreSearch final : public Prover {
 public:
  explicit CoreSearch(const Arena& arena) : arena_(arena) { read_terms(); }

  Step run(uint64_t work_limit) override;
  Costs lower_bound() const override;

 private:
  struct Level {
    RelaxedCosts costs;
    bool has_begun = false;
  };
  // A core that is being made smaller: the first `needed` of its assumptions could not be dropped.
  struct Shrinking {
    RelaxedCosts* costs;
    std::vector<Lit> assumptions;
    size_t needed = 0;
    bool is_trimmed = false;
  };

  RelaxedCosts& costs_at(int64_t level);
  void read_terms();
  bool choose_level(Level*& chosen);
  std::optional<Step> find_core(RelaxedCosts& costs, uint64_t work_limit);
  std::optional<Step> shrink_core();
  void pay_for_core();

  Arena arena_;
  std::map<int64_t, Level, std::greater<>> levels_;
  size_t terms_read_ = 0;
  std::optional<Shrinking> shrinking_;
  RelaxedCosts* stuck_ = nullptr;  // its assumptions have given no further core
  uint64_t fruitless_conflicts_ = 0;
  uint64_t finding_work_ = 0;
  uint64_t shrinking_work_ = 0;
};

}  // namespace arete::search
