// Rewrites disjunctions: a head is supported when the body holds and no other head is true. That is always
// right for the completion. For foundedness it is right unless two heads share a positive cycle; such heads
// get a rule of their own, which only the unfounded-set and minimality checks read.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/interrupt.h"
#include "search/closed/ground_program.h"

namespace arete::search {

enum class RuleUse : uint8_t {
  Everywhere,
  Completion,  // the heads are founded through a HeadCycle rule
  HeadCycle,   // a disjunction whose heads all lie in one component
  Replaced,
};

// Appends the new rules and atoms to `program`, and returns the use of each rule.
std::vector<RuleUse> shift_disjunctions(GroundProgram& program, std::span<const uint32_t> components,
                                        size_t most_plain, const Interrupt& interrupt);

}  // namespace arete::search
