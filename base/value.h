// A ground term in one machine word. Equal terms have equal words, so joins never look inside.
#pragma once

#include <cstddef>
#include <cstdint>

namespace arete {

class Value {
 public:
  // Function covers constants and tuples too. Wide is an integer that needs all 64 bits. A Placeholder
  // stands for an integer that search has yet to fix; joins pass it on, but nothing orders or prints it.
  // A Call is no term either: it marks the range that stands for @f(...).
  enum class Tag : uint8_t { Undefined, Infimum, Wide, String, Function, Supremum, Placeholder, Call };

  static constexpr int64_t kSmallMax = (int64_t{1} << 62) - 1;
  static constexpr int64_t kSmallMin = -(int64_t{1} << 62);

  constexpr Value() = default;  // the number 0

  static constexpr bool fits_small(int64_t number) { return number >= kSmallMin && number <= kSmallMax; }
  static constexpr Value small(int64_t number) { return Value(static_cast<uint64_t>(number) << 1); }
  static constexpr Value tagged(Tag tag, uint64_t index = 0) {
    return Value(index << 4 | static_cast<uint64_t>(tag) << 1 | 1);
  }
  static constexpr Value undefined() { return tagged(Tag::Undefined); }
  static constexpr Value infimum() { return tagged(Tag::Infimum); }
  static constexpr Value supremum() { return tagged(Tag::Supremum); }

  constexpr bool is_small() const { return (bits_ & 1) == 0; }
  constexpr bool has(Tag tag) const { return (bits_ & 15) == tagged(tag).bits_; }
  constexpr bool is_number() const { return is_small() || has(Tag::Wide); }
  constexpr bool is_function() const { return has(Tag::Function); }
  constexpr bool is_undefined() const { return bits_ == undefined().bits_; }

  constexpr int64_t small_number() const { return static_cast<int64_t>(bits_) >> 1; }
  constexpr uint64_t index() const { return bits_ >> 4; }
  constexpr uint64_t bits() const { return bits_; }

  friend constexpr bool operator==(Value, Value) = default;

 private:
  explicit constexpr Value(uint64_t bits) : bits_(bits) {}
  uint64_t bits_ = 0;
};

// Folds one word into a running hash; all bits of the result are well mixed.
constexpr uint64_t hash_step(uint64_t hash, uint64_t word) {
  const __uint128_t product = static_cast<__uint128_t>(hash ^ word ^ 0x2d358dccaa6c78a5) * 0x9e3779b97f4a7c15;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
}

constexpr size_t hash_value(Value value) {
  return hash_step(0, value.bits());
}

}  // namespace arete
