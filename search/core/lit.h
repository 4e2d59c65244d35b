#pragma once

#include <compare>
#include <cstdint>

namespace arete::search {

using Var = uint32_t;
constexpr Var kNoVar = UINT32_MAX >> 1;

// A variable or its negation. Variable 0 is true from the start.
class Lit {
 public:
  constexpr Lit() = default;
  static constexpr Lit positive(Var var) { return Lit(var << 1); }
  static constexpr Lit negative(Var var) { return Lit(var << 1 | 1); }
  static constexpr Lit from_index(uint32_t index) { return Lit(index); }

  constexpr Var var() const { return index_ >> 1; }
  constexpr bool is_negative() const { return (index_ & 1) != 0; }
  constexpr uint32_t index() const { return index_; }
  constexpr Lit operator~() const { return Lit(index_ ^ 1); }
  friend constexpr auto operator<=>(Lit, Lit) = default;

 private:
  explicit constexpr Lit(uint32_t index) : index_(index) {}
  uint32_t index_ = 0;
};

constexpr Lit kTrue = Lit::positive(0);
constexpr Lit kFalse = Lit::negative(0);
constexpr Lit kNoLit = Lit::positive(kNoVar);

struct WeightedLit {
  Lit lit;
  int64_t weight = 1;
};

}  // namespace arete::search
