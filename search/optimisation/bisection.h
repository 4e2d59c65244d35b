// Raises the lower bound of a cost that is one wide integer. Its only core is the bound itself, so it assumes
// the lower half of the gap: either a much better model is there, or the lower bound rises to the middle.
#pragma once

#include "search/optimisation/method.h"

namespace arete::search {

class Bisection final : public Prover {
 public:
  explicit Bisection(const Arena& arena);

  Step run(uint64_t work_limit) override;
  Costs lower_bound() const override { return lower_; }

 private:
  Arena arena_;
  Costs lower_;  // one for each total of the objective
};

}  // namespace arete::search
