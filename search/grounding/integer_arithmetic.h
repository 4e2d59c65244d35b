// Arithmetic and comparisons on terms that may be placeholders. The result is a plain term or a constant
// literal wherever the bounds settle it. Throws Unsuited for numbers that could leave 64 bits.
#pragma once

#include "search/core/sum_counters.h"
#include "search/grounding/grounder.h"

namespace arete::search {

inline bool is_placeholder(Value value) {
  return value.has(Value::Tag::Placeholder);
}

inline bool is_integer(Value value) {
  return value.is_number() || is_placeholder(value);
}

class IntegerArithmetic {
 public:
  struct Option {
    GroundLiteral condition;
    Value value;
  };

  // `origin` is the aggregate for which new bases are made.
  explicit IntegerArithmetic(Grounder& grounder, uint32_t origin = kNoOrigin)
      : grounder_(grounder),
        integers_(grounder.closure().integers),
        terms_(grounder.runtime().terms),
        origin_(origin) {}

  // A product needs one plain factor, and a quotient a plain divisor. The result may be undefined.
  Value apply(parse::Operator op, Value left, Value right);
  GroundLiteral compare(parse::Relation relation, Value left, Value right);

  // These take integers. The greatest is unspecified when no condition holds.
  Value total(std::span<const Option> options);
  Value greatest(std::span<const Option> options);
  Value negative(Value value) { return value_of(scaled(form_of(value), -1)); }
  Value guess(int64_t low, int64_t high);
  // The same value; a long form gets a name, so that what is built on it stays short.
  Value shortened(Value value);
  FormId id_of(Value value) { return intern(form_of(value)); }

 private:
  struct Range {
    int64_t low;
    int64_t high;
    int64_t magnitude;
  };

  Form form_of(Value value) const;
  FormId intern(Form form);
  Value value_of(Form form);
  Range range_of(const Form& form) const;
  static Form scaled(Form form, int64_t factor);
  static Form combined(Form left, const Form& right, int64_t factor);
  Form add_base(Base base);
  Value quotient(Value dividend, int64_t divisor);
  Form gated(GroundLiteral condition, Form form);
  bool collect_comparisons(GroundLiteral literal, uint32_t depth,
                           std::vector<GroundLiteral>& comparisons) const;
  GroundLiteral at_least(Form form, int64_t bound, uint32_t depth = 0);

  Grounder& grounder_;
  IntegerTerms& integers_;
  Terms& terms_;
  uint32_t origin_;
};

}  // namespace arete::search
