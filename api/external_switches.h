// The externals of a program that has switches for them, and the assumptions that give them their values.
#pragma once

#include "api/input.h"
#include "search/engine/rounds.h"

namespace arete::api {

struct External {
  Value atom;
  parse::ExternalValue declared;
  search::Assumption is_true;
  search::Assumption is_free;
};

// `memory_of` gives the atoms of a predicate that lists declarations.
std::vector<External> list_externals(const parse::Program& program, Terms& terms,
                                     const std::function<const rete::Memory&(parse::PredicateId)>& memory_of);
std::vector<External> list_externals(search::FixedPart& fixed);
void assume_externals(std::span<const External> externals, const parse::Reader& reader,
                      std::vector<search::Assumption>& assumptions);

}  // namespace arete::api
