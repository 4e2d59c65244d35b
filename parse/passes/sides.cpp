#include "parse/passes/sides.h"

#include <algorithm>

#include "parse/program/binding.h"
#include "parse/rewrite/pieces.h"

namespace arete::parse {
namespace {

// One literal, comparison or range.
struct Piece {
  Body body;
  Variables variables;
  bool binds = false;
  uint8_t sides = 0;
};

std::vector<Piece> pieces_of(const Body& body) {
  std::vector<Piece> pieces;
  for (const Literal& literal : body.literals)
    pieces.push_back({.body = {.literals = {literal}}, .binds = literal.sign == Sign::Positive});
  for (const Range& range : body.ranges) pieces.push_back({.body = {.ranges = {range}}, .binds = true});
  for (const Comparison& comparison : body.comparisons)
    pieces.push_back(
        {.body = {.comparisons = {comparison}}, .binds = comparison.relation == Relation::Equal});
  for (Piece& piece : pieces) piece.variables = VariableSet().add(piece.body).all();
  return pieces;
}

// The sides whose own variables the piece has.
uint8_t touched_sides(const Piece& piece, const std::vector<uint8_t>& sides_of) {
  uint8_t touched = 0;
  for (const VariableId id : piece.variables) touched |= sides_of[id] == Sides::kBoth ? 0 : sides_of[id];
  return touched;
}

// Both sides take a step at once, so a variable that they reach together becomes a key.
bool grow_sides(std::vector<Piece>& pieces, std::vector<uint8_t>& sides_of) {
  const std::vector<uint8_t> before = sides_of;
  bool has_grown = false;
  for (Piece& piece : pieces) {
    const uint8_t touched = touched_sides(piece, before);
    if (piece.sides != 0 || !piece.binds || touched == 0 || touched == Sides::kBoth) continue;
    piece.sides = touched;
    for (const VariableId id : piece.variables) sides_of[id] |= touched;
    has_grown = true;
  }
  return has_grown;
}

bool binds_its_variables(const Body& side, uint32_t variable_count) {
  Bound bound(variable_count);
  bind_all(side, bound);
  return std::ranges::all_of(VariableSet().add(side).all(), [&](VariableId id) { return bound[id]; });
}

}  // namespace

uint8_t Sides::able_to_evaluate(const Expr& term) const {
  uint8_t able = kBoth;
  term.for_each_variable([&](VariableId id) { able &= of[id]; });
  return able;
}

std::optional<Sides> part_into_sides(const Rule& constraint, size_t left_literal, size_t right_literal) {
  std::vector<Piece> pieces = pieces_of(constraint.body);
  Sides sides{.of = std::vector<uint8_t>(constraint.variable_count)};
  pieces[left_literal].sides = Sides::kLeft;
  pieces[right_literal].sides = Sides::kRight;
  for (const size_t seed : {left_literal, right_literal}) {
    for (const VariableId id : pieces[seed].variables) sides.of[id] |= pieces[seed].sides;
  }
  while (grow_sides(pieces, sides.of)) continue;
  std::ranges::replace(sides.of, 0, Sides::kBoth);

  for (Piece& piece : pieces) {
    if (piece.sides == 0) {
      const uint8_t touched = touched_sides(piece, sides.of);
      if (touched == Sides::kBoth && piece.body.comparisons.empty()) return std::nullopt;
      if (touched == Sides::kBoth) sides.across.push_back(piece.body.comparisons[0]);
      piece.sides = touched == Sides::kBoth ? 0 : touched == 0 ? Sides::kBoth : touched;
    }
    if ((piece.sides & Sides::kLeft) != 0) append(sides.left, piece.body);
    if ((piece.sides & Sides::kRight) != 0) append(sides.right, piece.body);
  }
  if (!binds_its_variables(sides.left, constraint.variable_count) ||
      !binds_its_variables(sides.right, constraint.variable_count)) {
    return std::nullopt;
  }
  return sides;
}

}  // namespace arete::parse
