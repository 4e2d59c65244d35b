#include "search/grounding/integer_arithmetic.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace arete::search {
namespace {

using parse::Operator;

// Leaves room for the few sums of such numbers that a constraint needs.
constexpr int64_t kWidestInteger = int64_t{1} << 58;

int64_t narrow(aggregates::Total number) {
  if (number > kWidestInteger || number < -kWidestInteger) throw Unsuited();
  return static_cast<int64_t>(number);
}

int64_t divide_upwards(int64_t dividend, int64_t positive) {
  return dividend / positive + (dividend % positive > 0 ? 1 : 0);
}

// Divides the parts by their common factor, with the sign of the first, and returns that.
int64_t extract_factor(std::vector<Form::Part>& parts) {
  int64_t common = 0;
  for (const Form::Part& part : parts) common = std::gcd(common, part.factor);
  if (parts[0].factor < 0) common = -common;
  for (Form::Part& part : parts) part.factor /= common;
  return common;
}

void merge_parts(std::vector<Form::Part>& parts) {
  std::ranges::sort(parts);
  size_t kept = 0;
  for (size_t next = 0; next < parts.size();) {
    const BaseId base = parts[next].base;
    aggregates::Total factor = 0;
    for (; next < parts.size() && parts[next].base == base; ++next) factor += parts[next].factor;
    if (factor != 0) parts[kept++] = {base, narrow(factor)};
  }
  parts.resize(kept);
}

}  // namespace

Form IntegerArithmetic::form_of(Value value) const {
  return is_placeholder(value) ? integers_.forms[value.index()]
                               : Form{.constant = narrow(terms_.number_of(value))};
}

FormId IntegerArithmetic::intern(Form form) {
  const auto [entry, is_new] = integers_.form_ids.try_emplace(form, integers_.forms.size());
  if (is_new) integers_.forms.push_back(std::move(form));
  return entry->second;
}

Value IntegerArithmetic::value_of(Form form) {
  const Range range = range_of(form);
  return range.low == range.high ? Value::small(range.low)
                                 : Value::tagged(Value::Tag::Placeholder, intern(std::move(form)));
}

IntegerArithmetic::Range IntegerArithmetic::range_of(const Form& form) const {
  Range range{form.constant, form.constant, std::abs(form.constant)};
  for (const auto [id, factor] : form.parts) {
    const Base& base = integers_.bases[id];
    range.magnitude = narrow(range.magnitude + aggregates::Total{std::abs(factor)} * base.magnitude);
    range.low += factor * (factor > 0 ? base.low : base.high);
    range.high += factor * (factor > 0 ? base.high : base.low);
  }
  return range;
}

Form IntegerArithmetic::scaled(Form form, int64_t factor) {
  if (factor == 0) return {};
  for (Form::Part& part : form.parts) part.factor = narrow(aggregates::Total{part.factor} * factor);
  form.constant = narrow(aggregates::Total{form.constant} * factor);
  return form;
}

Form IntegerArithmetic::combined(Form left, const Form& right, int64_t factor) {
  const Form added = scaled(right, factor);
  left.parts.insert(left.parts.end(), added.parts.begin(), added.parts.end());
  merge_parts(left.parts);
  left.constant = narrow(left.constant + added.constant);
  return left;
}

Form IntegerArithmetic::add_base(Base base) {
  if (!base.options.empty()) {
    const auto [entry, is_new] = integers_.functions.try_emplace(
        {base.kind, base.low, base.high, base.divisor, base.options}, integers_.bases.size());
    if (!is_new) return {{{entry->second, 1}}};
  }
  base.origin = origin_;
  base.magnitude =
      std::max({base.magnitude, narrow(std::abs(base.low)), narrow(std::abs(base.high)), int64_t{1}});
  for (const Base::Option& option : base.options) {
    const std::vector<Form::Part>& parts = integers_.forms[option.form].parts;
    if (base.origin == kNoOrigin && !parts.empty()) base.origin = integers_.bases[parts.back().base].origin;
  }
  grounder_.spend(1 + base.options.size() + base.weights.size() / 4);
  integers_.bases.push_back(std::move(base));
  return {{{static_cast<BaseId>(integers_.bases.size() - 1), 1}}};
}

Value IntegerArithmetic::guess(int64_t low, int64_t high) {
  return value_of(add_base({Base::Kind::Guess, low, high}));
}

Value IntegerArithmetic::shortened(Value value) {
  if (!is_placeholder(value) || form_of(value).parts.size() <= grounder_.runtime().tuning.longest_form)
    return value;
  const Range range = range_of(form_of(value));
  return value_of(add_base({.kind = Base::Kind::Name,
                            .low = range.low,
                            .high = range.high,
                            .magnitude = range.magnitude,
                            .options = {{kTrueLiteral, static_cast<FormId>(value.index())}}}));
}

Value IntegerArithmetic::apply(Operator op, Value left, Value right) {
  if (!is_placeholder(left) && !is_placeholder(right)) {
    const parse::Evaluation result = parse::apply(terms_, op, left, right);
    if (result.status == parse::Arithmetic::Status::Overflow) throw Unsuited();
    return result.status == parse::Arithmetic::Status::Ok ? result.value : Value::undefined();
  }
  if (!is_integer(left) || !is_integer(right)) return Value::undefined();
  if (op == Operator::Minus) return negative(left);
  if (op == Operator::Absolute)
    return greatest(std::array{Option{kTrueLiteral, left}, Option{kTrueLiteral, negative(left)},
                               Option{kTrueLiteral, Value()}});
  if (op == Operator::Add || op == Operator::Subtract)
    return value_of(combined(form_of(left), form_of(right), op == Operator::Add ? 1 : -1));
  if (op == Operator::Multiply && is_placeholder(right)) std::swap(left, right);
  ARETE_CHECK(!is_placeholder(right), "arithmetic on integers is linear");
  const int64_t plain = form_of(right).constant;
  if (op == Operator::Multiply) return value_of(scaled(form_of(left), plain));
  if (plain == 0) return Value::undefined();
  // Division rounds towards 0, so each sign has its own quotient.
  const auto part_above_zero = [&](Value value) {
    return quotient(greatest(std::array{Option{kTrueLiteral, value}, Option{kTrueLiteral, Value()}}),
                    std::abs(plain));
  };
  const Form above = form_of(part_above_zero(left));
  const Form whole = combined(above, form_of(part_above_zero(negative(left))), -1);
  return value_of(op == Operator::Divide ? scaled(whole, plain > 0 ? 1 : -1)
                                         : combined(form_of(left), whole, -std::abs(plain)));
}

Value IntegerArithmetic::quotient(Value dividend, int64_t divisor) {
  const Range range = range_of(form_of(dividend));
  if (divisor == 1) return dividend;
  if (range.low / divisor == range.high / divisor) return Value::small(range.low / divisor);
  return value_of(add_base({.kind = Base::Kind::Quotient,
                            .low = range.low / divisor,
                            .high = range.high / divisor,
                            .options = {{kTrueLiteral, id_of(dividend)}},
                            .divisor = divisor}));
}

Value IntegerArithmetic::total(std::span<const Option> options) {
  Form sum;
  Base plain{Base::Kind::Sum};
  for (const auto& [condition, value] : options) {
    if (condition == kFalseLiteral || value == Value()) continue;
    if (condition == kTrueLiteral || is_placeholder(value)) {
      const Form part = condition == kTrueLiteral ? form_of(value) : gated(condition, form_of(value));
      sum.parts.insert(sum.parts.end(), part.parts.begin(), part.parts.end());
      sum.constant = narrow(sum.constant + part.constant);
      continue;
    }
    const int64_t weight = form_of(value).constant;
    plain.weights.push_back({condition, weight});
    plain.magnitude = narrow(plain.magnitude + std::abs(weight));
    (weight < 0 ? plain.low : plain.high) += weight;
  }
  if (!plain.weights.empty()) sum.parts.push_back(add_base(std::move(plain)).parts[0]);
  merge_parts(sum.parts);
  return value_of(std::move(sum));
}

Value IntegerArithmetic::greatest(std::span<const Option> options) {
  Base base{Base::Kind::Greatest, INT64_MAX, INT64_MIN};
  int64_t certain = INT64_MIN;
  for (const auto& [condition, value] : options) {
    const Range range = range_of(form_of(value));
    base.low = std::min(base.low, range.low);
    base.high = std::max(base.high, range.high);
    if (condition == kTrueLiteral) certain = std::max(certain, range.low);
  }
  base.low = std::max(base.low, certain);
  for (const auto& [condition, value] : options) {
    if (range_of(form_of(value)).high > base.low) base.options.push_back({condition, id_of(value)});
  }
  if (base.options.empty()) return Value::small(base.low);
  const Form first = integers_.forms[base.options[0].form];
  if (base.options.size() == 1 && base.options[0].condition == kTrueLiteral &&
      range_of(first).low == base.low)
    return value_of(first);
  return value_of(add_base(std::move(base)));
}

// The comparisons that the literal needs. True when it is equivalent to them.
bool IntegerArithmetic::collect_comparisons(GroundLiteral literal, uint32_t depth,
                                            std::vector<GroundLiteral>& comparisons) const {
  constexpr uint32_t kDeepest = 4;
  if (integers_.meanings.contains(literal.atom())) {
    comparisons.push_back(literal);
    return true;
  }
  const auto found = integers_.bodies.find(literal.atom());
  if (literal.sign() == parse::Sign::Not || depth == kDeepest || found == integers_.bodies.end() ||
      !found->second)
    return false;
  bool is_equivalent = true;
  for (const GroundLiteral needed : *found->second)
    is_equivalent &= collect_comparisons(needed, depth + 1, comparisons);
  return is_equivalent;
}

// The condition often limits the value itself, as in `extra(M-Q) :- M > Q`. That is then the greater of M-Q
// and 0, which propagates before the condition is known.
Form IntegerArithmetic::gated(GroundLiteral condition, Form form) {
  Form plain{form.parts};
  int64_t step = extract_factor(plain.parts);
  const int64_t unit = std::gcd(step, form.constant);
  step /= unit;
  form = combined({.constant = form.constant / unit}, plain, step);
  Range range = range_of(form);
  const FormId plain_id = intern(std::move(plain));
  std::vector<GroundLiteral> comparisons;
  const bool is_only_that = collect_comparisons(condition, 0, comparisons) && comparisons.size() == 1;
  for (const GroundLiteral comparison : comparisons) {
    const auto [compared, bound] = integers_.meanings.at(comparison.atom());
    if (compared != plain_id) continue;
    const bool is_upper = comparison.sign() == parse::Sign::Not;
    const int64_t limit = step * (is_upper ? bound - 1 : bound) + form.constant;
    const int64_t side = is_upper == (step < 0) ? 1 : -1;
    if (is_only_that && side * limit >= 0 && side * limit <= std::abs(step)) {
      const std::array options{Option{kTrueLiteral, value_of(scaled(form, side))},
                               Option{kTrueLiteral, Value()}};
      return scaled(form_of(greatest(options)), side * unit);
    }
    if (side > 0) range.low = std::max(range.low, limit);
    if (side < 0) range.high = std::min(range.high, limit);
  }
  return scaled(add_base({.kind = Base::Kind::Gated,
                          .low = std::min<int64_t>(range.low, 0),
                          .high = std::max<int64_t>(range.high, 0),
                          .options = {{condition, intern(std::move(form))}}}),
                unit);
}

GroundLiteral IntegerArithmetic::compare(parse::Relation relation, Value left, Value right) {
  using enum parse::Relation;
  if (!is_integer(left) || !is_integer(right) || (!is_placeholder(left) && !is_placeholder(right))) {
    // Among other terms, all integers have the same place.
    const auto plain = [](Value value) { return is_placeholder(value) ? Value() : value; };
    return holds(relation, terms_.compare(plain(left), plain(right))) ? kTrueLiteral : kFalseLiteral;
  }
  const Form difference = combined(form_of(left), form_of(right), -1);
  if (relation == GreaterEqual || relation == Greater)
    return at_least(difference, relation == Greater ? 1 : 0);
  if (relation == LessEqual || relation == Less)
    return negation_of(at_least(difference, relation == Less ? 0 : 1));
  const Range range = range_of(difference);
  const GroundLiteral equal =
      range.low > 0 || range.high < 0
          ? kFalseLiteral
          : grounder_.program().all_of({at_least(difference, 0), negation_of(at_least(difference, 1))});
  return relation == Equal ? equal : negation_of(equal);
}

GroundLiteral IntegerArithmetic::at_least(Form form, int64_t bound, uint32_t depth) {
  const Range range = range_of(form);
  if (range.low >= bound || range.high < bound) return range.low >= bound ? kTrueLiteral : kFalseLiteral;
  bound -= std::exchange(form.constant, 0);
  const int64_t factor = extract_factor(form.parts);
  if (factor < 0) return negation_of(at_least(std::move(form), divide_upwards(1 - bound, -factor), depth));
  bound = divide_upwards(bound, factor);

  // A bound on the greatest of a few is a bound on one of them, and needs no variable.
  constexpr uint32_t kDeepest = 2;
  constexpr size_t kFewOptions = 64;
  const Base& base = integers_.bases[form.parts[0].base];
  if (form.parts.size() == 1 && base.kind == Base::Kind::Greatest && base.options.size() <= kFewOptions &&
      depth < kDeepest) {
    std::vector<GroundLiteral> ways;
    grounder_.spend(base.options.size());
    for (const auto& [condition, option] : base.options)
      ways.push_back(
          grounder_.program().all_of({condition, at_least(integers_.forms[option], bound, depth + 1)}));
    return grounder_.program().any_of(std::move(ways));
  }
  const auto [entry, is_new] = integers_.comparisons.try_emplace({intern(std::move(form)), bound});
  if (is_new) {
    entry->second = grounder_.program().add_free_literal().atom();
    integers_.meanings.emplace(entry->second, entry->first);
    grounder_.spend(1);
  }
  return GroundLiteral(entry->second);
}

}  // namespace arete::search
