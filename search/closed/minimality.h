// Looks for a smaller model of a reduct, with a solver of its own.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/interrupt.h"
#include "search/core/lit.h"

namespace arete::search {

// The atoms are the true atoms of one component, numbered from 0.
class Reduct {
 public:
  struct WeightedAtom {
    uint32_t atom;
    int64_t weight;  // positive
  };

  explicit Reduct(uint32_t atom_count) : atom_count_(atom_count) {}
  // A rule whose body is true: its true heads, and its positive body atoms in the component.
  void add_rule(std::span<const uint32_t> heads, std::span<const uint32_t> body);
  // Likewise; `bound` is what remains after the true literals that are not in `body`.
  void add_weight_rule(uint32_t head, int64_t bound, std::span<const WeightedAtom> body);
  // Sets of atoms that a smaller model can leave out: one for each independent piece that is not minimal.
  std::vector<std::vector<uint32_t>> find_unfounded(const Interrupt& interrupt) const;

 private:
  struct WeightRule {
    uint32_t head;
    int64_t bound;
    std::vector<WeightedAtom> body;
  };

  std::vector<uint32_t> find_one_set(const Interrupt& interrupt) const;

  uint32_t atom_count_;
  std::vector<Lit> clauses_;  // each followed by kNoLit
  std::vector<WeightRule> weight_rules_;
};

}  // namespace arete::search
