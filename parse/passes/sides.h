// Parts the body of a constraint into two sides, around two of its literals.
#pragma once

#include "parse/program/program.h"

namespace arete::parse {

struct Sides {
  // A bit set: the sides on which a variable is bound. A key is bound on both.
  static constexpr uint8_t kLeft = 1;
  static constexpr uint8_t kRight = 2;
  static constexpr uint8_t kBoth = 3;

  // The sides that can evaluate the term.
  uint8_t able_to_evaluate(const Expr& term) const;

  Body left;
  Body right;
  std::vector<Comparison> across;
  std::vector<uint8_t> of;  // by variable
};

// Each side grows from its literal through the variables that only it has. No value when a literal or a range
// needs both sides, or a side does not bind its variables.
std::optional<Sides> part_into_sides(const Rule& constraint, size_t left_literal, size_t right_literal);

}  // namespace arete::parse
