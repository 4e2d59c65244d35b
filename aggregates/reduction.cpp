#include "aggregates/reduction.h"

namespace arete::aggregates {

Value total_to_value(Total total, rete::Runtime& runtime, parse::Location location) {
  if (total > INT64_MAX || total < INT64_MIN) {
    runtime.diagnostics.fail(location, "integer overflow: the sum does not fit in 64 bits");
  }
  return runtime.terms.number(static_cast<int64_t>(total));
}

int compare_total(Total total, Value bound, const Terms& terms) {
  if (!bound.is_number()) return terms.compare(Value::small(0), bound);
  const int64_t number = terms.number_of(bound);
  return total < number ? -1 : static_cast<int>(total > number);
}

}  // namespace arete::aggregates
