// The positive dependency graph of a ground program. Only atoms on its cycles can be unfounded.
#pragma once

#include <cstdint>
#include <vector>

#include "base/interrupt.h"
#include "search/closed/ground_program.h"

namespace arete::search {

constexpr uint32_t kAcyclic = UINT32_MAX;

inline bool is_positive(GroundLiteral literal) {
  return literal.sign() == parse::Sign::Positive && literal.atom() != kFactAtom;
}

// For each atom its strongly connected component, or kAcyclic. Empty when there is no cycle at all.
std::vector<uint32_t> find_cycles(const GroundProgram& program, const Interrupt& interrupt);

}  // namespace arete::search
