// Gives the integers of a ground program to the solver.
//
// A sum that is used a few times is unfolded into each use, and a comparison over literals alone is a plain
// weight constraint: what an expert would have written. Every other base gets a variable with bounds. All are
// defined in both directions, so they add no freedom to the models.
#pragma once

#include "search/closed/closed_part.h"
#include "search/closed/integer_terms.h"
#include "search/integers/linear_constraints.h"

namespace arete::search {

class IntegerPart {
 public:
  // Call before search.
  IntegerPart(const IntegerTerms& terms, ClosedPart& closed, LinearConstraints& linear, Solver& solver);

  IntegerView guess(BaseId base) const { return sums_[base].integers[0].view; }
  // By level, highest first.
  const std::vector<std::pair<int64_t, LinearSum>>& costs() const { return costs_; }

 private:
  void count_uses();
  LinearSum unfold(FormId form) const;
  uint32_t origin_of(FormId form) const;
  void define(BaseId id);
  void define_greatest(const Base& base, const LinearSum& own);
  void equate(Lit condition, const LinearSum& left, const LinearSum& right, uint32_t origin);
  // Whenever `condition` is true, left >= right + gap.
  void require(Lit condition, const LinearSum& left, const LinearSum& right, int64_t gap, uint32_t origin);

  const IntegerTerms& terms_;
  ClosedPart& closed_;
  LinearConstraints& linear_;
  Solver& solver_;
  std::vector<uint64_t> uses_;   // by base
  std::vector<LinearSum> sums_;  // by base: what stands for it
  std::vector<std::pair<int64_t, LinearSum>> costs_;
};

}  // namespace arete::search
