#include "search/closed/integer_part.h"

#include <utility>

namespace arete::search {

IntegerPart::IntegerPart(const IntegerTerms& terms, ClosedPart& closed, LinearConstraints& linear,
                         Solver& solver)
    : terms_(terms),
      closed_(closed),
      linear_(linear),
      solver_(solver),
      uses_(terms.bases.size()),
      sums_(uses_.size()) {
  count_uses();
  for (BaseId id = 0; id < uses_.size(); ++id) {
    if (uses_[id] > 0 || terms.bases[id].kind == Base::Kind::Guess) define(id);
  }
  std::optional<FormId> last_form;
  Lit weaker = kTrue;
  for (const auto& [comparison, atom] : terms.comparisons) {
    solver.interrupt().check();
    const auto [form, bound] = comparison;
    const Lit holds = closed.literal(atom);
    if (std::exchange(last_form, form) == form) solver.add_clause(std::array{~holds, weaker});
    weaker = holds;
    const LinearSum sum = unfold(form);
    require(holds, sum, {}, bound, origin_of(form));
    require(~holds, {}, sum, 1 - bound, origin_of(form));
  }
  for (const auto& [level, form] : terms.costs) costs_.emplace_back(level, unfold(form));
}

void IntegerPart::count_uses() {
  const auto use = [&](FormId form) {
    for (const Form::Part& part : terms_.forms[form].parts) ++uses_[part.base];
  };
  for (const auto& [comparison, atom] : terms_.comparisons) use(comparison.first);
  for (const auto& [level, form] : terms_.costs) use(form);
  for (size_t id = uses_.size(); id-- > 0;) {
    if (uses_[id] == 0) continue;
    for (const Base::Option& option : terms_.bases[id].options) use(option.form);
  }
}

LinearSum IntegerPart::unfold(FormId form) const {
  LinearSum sum{.constant = terms_.forms[form].constant};
  for (const auto [base, factor] : terms_.forms[form].parts) sum.add(sums_[base], factor);
  return sum;
}

uint32_t IntegerPart::origin_of(FormId form) const {
  const std::vector<Form::Part>& parts = terms_.forms[form].parts;
  return parts.empty() ? kNoOrigin : terms_.bases[parts.back().base].origin;
}

void IntegerPart::define(BaseId id) {
  solver_.interrupt().check();
  const Base& base = terms_.bases[id];
  const Tuning& tuning = solver_.tuning();
  LinearSum inner = base.options.empty() ? LinearSum() : unfold(base.options[0].form);
  for (const WeightedLiteral& term : base.weights)
    inner.literals.push_back({closed_.literal(term.literal), term.weight});
  // Names form chains, in which each link would unfold all earlier ones.
  constexpr uint64_t kChainPenalty = 16;
  const uint64_t copied = uses_[id] * inner.size();
  if ((base.kind == Base::Kind::Sum &&
       (uses_[id] <= tuning.unfolded_uses || copied <= tuning.unfolded_size)) ||
      (base.kind == Base::Kind::Name && copied * kChainPenalty <= tuning.unfolded_size)) {
    sums_[id] = std::move(inner);
    return;
  }
  const LinearSum& own = sums_[id] = {{{linear_.add_variable(base.low, base.high), 1}}};
  if (base.kind == Base::Kind::Sum || base.kind == Base::Kind::Name) {
    equate(kTrue, own, inner, base.origin);
  } else if (base.kind == Base::Kind::Greatest) {
    define_greatest(base, own);
  } else if (base.kind == Base::Kind::Gated) {
    equate(closed_.literal(base.options[0].condition), own, inner, base.origin);
    equate(~closed_.literal(base.options[0].condition), own, {}, base.origin);
  } else if (base.kind == Base::Kind::Quotient) {
    LinearSum multiple;
    multiple.add(own, base.divisor);
    require(kTrue, inner, multiple, 0, base.origin);
    require(kTrue, multiple, inner, 1 - base.divisor, base.origin);
  }
}

// It is no less than any option that holds, and one of them reaches it.
void IntegerPart::define_greatest(const Base& base, const LinearSum& own) {
  std::vector<Lit> some_reaches{linear_.bounds().at_most(own.integers[0].view, base.low)};
  for (const Base::Option& option : base.options) {
    const Lit holds = closed_.literal(option.condition);
    const LinearSum value = unfold(option.form);
    require(holds, own, value, 0, base.origin);
    const Lit reaches = Lit::positive(solver_.add_variable());
    require(reaches, value, own, 0, base.origin);
    require(~reaches, own, value, 1, base.origin);
    if (holds == kTrue) {
      some_reaches.push_back(reaches);
      continue;
    }
    const Lit both = Lit::positive(solver_.add_variable());
    solver_.add_clause(std::array{~both, holds});
    solver_.add_clause(std::array{~both, reaches});
    solver_.add_clause(std::array{both, ~holds, ~reaches});
    some_reaches.push_back(both);
  }
  solver_.add_clause(some_reaches);
}

void IntegerPart::equate(Lit condition, const LinearSum& left, const LinearSum& right, uint32_t origin) {
  require(condition, left, right, 0, origin);
  require(condition, right, left, 0, origin);
}

void IntegerPart::require(Lit condition, const LinearSum& left, const LinearSum& right, int64_t gap,
                          uint32_t origin) {
  if (solver_.is_false(condition)) return;
  LinearSum lack = right;
  lack.add(left, -1);
  lack.constant += gap;
  if (lack.integers.empty()) {
    for (WeightedLit& term : lack.literals) term.weight = -term.weight;
    closed_.weights().add_at_least(condition, std::move(lack.literals), lack.constant, origin);
  } else if (lack.size() == 1 && std::abs(lack.integers[0].factor) == 1) {
    const auto [view, factor] = lack.integers[0];
    solver_.add_clause(
        std::array{~condition, linear_.bounds().at_least(factor > 0 ? -view : view, lack.constant)});
  } else {
    linear_.add_at_most_zero(condition, std::move(lack), origin);
  }
}

}  // namespace arete::search
