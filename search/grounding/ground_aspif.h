// Writes a closure that has no open predicate in aspif, clasp's format.
#pragma once

#include <iosfwd>

#include "search/grounding/closure.h"

namespace arete::search {

// An external atom, and the guessed atoms that set it.
struct SwitchedAtom {
  GroundAtom atom;
  GroundAtom is_true;
  GroundAtom is_free;
  parse::ExternalValue value;
};

void write_ground_aspif(FixedPart& fixed, const Closure& closure, std::ostream& out);
// The same, but every atom of the user's has a comment "10 NUMBER ATOM", and the externals are written as
// such.
void write_annotated_aspif(FixedPart& fixed, const Closure& closure, std::span<const SwitchedAtom> externals,
                           std::ostream& out);

}  // namespace arete::search
