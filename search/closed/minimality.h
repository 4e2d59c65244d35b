// Looks for a smaller model of a reduct, with a solver of its own.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "parse/interrupt.h"

namespace arete::search {

// The atoms are the true atoms of one component, numbered from 0.
class Reduct {
 public:
  explicit Reduct(uint32_t atom_count);
  // A rule whose body is true: its true heads, and its positive body atoms in the component.
  void add_rule(std::span<const uint32_t> heads, std::span<const uint32_t> body);
  // The atoms that some smaller model leaves out; empty when the model is minimal.
  std::vector<uint32_t> find_unfounded(const parse::Interrupt& interrupt) const;
};

}  // namespace arete::search
