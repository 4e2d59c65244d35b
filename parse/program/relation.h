// Turning comparisons around.
#pragma once

#include "parse/program/expr.h"

namespace arete::parse {

// The relation that holds exactly when this one does not.
constexpr Relation complement(Relation relation) {
  using enum Relation;
  constexpr Relation kComplements[] = {GreaterEqual, Greater, NotEqual, Equal, Less, LessEqual};
  return kComplements[static_cast<int>(relation)];
}

constexpr bool is_lower_bound(Relation relation) {
  return relation == Relation::Greater || relation == Relation::GreaterEqual;
}

// The relation with its sides swapped.
constexpr Relation mirrored(Relation relation) {
  using enum Relation;
  constexpr Relation kMirrors[] = {Greater, GreaterEqual, Equal, NotEqual, LessEqual, Less};
  return kMirrors[static_cast<int>(relation)];
}

}  // namespace arete::parse
