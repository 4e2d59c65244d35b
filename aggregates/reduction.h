// What the five aggregate functions mean.
#pragma once

#include <span>

#include "parse/program/program.h"
#include "rete/runtime.h"

namespace arete::aggregates {

using parse::Function;

// Wide enough that only the final value can overflow, whatever the order of the elements.
using Total = __int128_t;

constexpr bool adds(Function function) {
  return function != Function::Min && function != Function::Max;
}

// What a tuple contributes; undefined when the function ignores it.
inline Value weight_of(Function function, std::span<const Value> tuple, const Terms& terms) {
  if (function == Function::Count) return Value::small(1);
  if (tuple.empty()) return Value::undefined();
  if (!adds(function)) return tuple[0];
  if (!tuple[0].is_number()) return Value::undefined();
  return function == Function::Sum || terms.number_of(tuple[0]) > 0 ? tuple[0] : Value::undefined();
}

constexpr Value empty_extreme(Function function) {
  return function == Function::Min ? Value::supremum() : Value::infimum();
}

// Reports an overflow at `location`.
Value total_to_value(Total total, rete::Runtime& runtime, parse::Location location);

// The order of a total against any term, as Terms::compare gives it.
int compare_total(Total total, Value bound, const Terms& terms);

// Folds weights that are only ever added.
class Reduction {
 public:
  explicit Reduction(Function function) : function_(function), extreme_(empty_extreme(function)) {}

  void add(Value weight, const Terms& terms) {
    if (weight.is_undefined()) return;
    ++count_;
    if (adds(function_)) {
      total_ += terms.number_of(weight);
    } else if ((terms.compare(weight, extreme_) < 0) == (function_ == Function::Min)) {
      extreme_ = weight;
    }
  }

  uint64_t count() const { return count_; }
  Total total() const { return total_; }
  int compare(Value bound, const Terms& terms) const {
    return adds(function_) ? compare_total(total_, bound, terms) : terms.compare(extreme_, bound);
  }
  Value value(rete::Runtime& runtime, parse::Location location) const {
    return adds(function_) ? total_to_value(total_, runtime, location) : extreme_;
  }

 private:
  Function function_;
  Value extreme_;
  Total total_ = 0;
  uint64_t count_ = 0;
};

}  // namespace arete::aggregates
