// The positive dependency graph of a ground program. Only atoms on its cycles can be unfounded.
#pragma once

#include <cstdint>
#include <exception>
#include <vector>

#include "base/interrupt.h"
#include "search/closed/ground_program.h"

namespace arete::search {

constexpr uint32_t kAcyclic = UINT32_MAX;

inline bool is_positive(GroundLiteral literal) {
  return literal.sign() == parse::Sign::Positive && literal.atom() != kFactAtom;
}

// A weight rule lies on a positive cycle, and is `acyclic_only` or has weights of both signs on it.
struct NonMonotoneRecursion : std::exception {
  explicit NonMonotoneRecursion(uint32_t rule_origin) : origin(rule_origin) {}
  uint32_t origin;
};

// For each atom its strongly connected component, or kAcyclic. Empty when there is no cycle at all.
// Throws NonMonotoneRecursion.
std::vector<uint32_t> find_cycles(const GroundProgram& program, const Interrupt& interrupt);

}  // namespace arete::search
