#include "search/grounding/guessed_numbers.h"

#include <algorithm>

#include "parse/passes/passes.h"
#include "search/grounding/choice_groups.h"
#include "search/grounding/integer_arithmetic.h"

namespace arete::search {
namespace {

using Interval = NumberDomains::Interval;

// Whether the members are just an interval, whose ends then say all.
bool is_one_interval(const parse::Rule& members, uint32_t column) {
  const parse::Body& body = members.body;
  const parse::Expr& number = members.heads[0].arguments[column];
  if (!body.literals.empty() || body.ranges.size() != 1 || body.ranges[0].is_call() ||
      body.comparisons.size() > 1 || !number.is_variable())
    return false;
  const parse::Expr counter = parse::Expr::variable(body.ranges[0].variable);
  if (body.comparisons.empty()) return is_same(number, counter);
  const auto& [relation, left, right] = body.comparisons[0];
  return relation == parse::Relation::Equal && !is_same(left, right) &&
         ((is_same(left, number) && is_same(right, counter)) ||
          (is_same(left, counter) && is_same(right, number)));
}

// Its head has the least number in the column, and the greatest at the end.
parse::Rule ends_of(parse::Rule members, uint32_t column) {
  std::vector<parse::Expr>& arguments = members.heads[0].arguments;
  const bool is_interval = is_one_interval(members, column);
  arguments.push_back(is_interval ? members.body.ranges[0].high : arguments[column]);
  if (is_interval) {
    arguments[column] = members.body.ranges[0].low;
    members.body = {};
  }
  return members;
}

void extend(std::vector<Interval>& domain, Interval next) {
  if (domain.empty() || next.low > domain.back().high + 1 || next.low < domain.back().low)
    return domain.push_back(next);
  domain.back().high = std::max(domain.back().high, next.high);
}

}  // namespace

std::vector<RuleId> find_number_choices(const FixedPart& fixed) {
  std::vector<RuleId> found;
  const parse::Program& program = fixed.program();
  for (RuleId id = 0; id < program.rules.size() && found.size() < 64; ++id) {
    const parse::Rule& rule = program.rules[id];
    if (!ChoiceGroups::can_list(fixed, rule) || !rule.shape->number_column) continue;
    const PredicateId head = rule.heads[0].predicate;
    if (fixed.strata().rules_of[head].size() == 1 && !program.predicates[head].facts &&
        *rule.shape->number_column < 64)
      found.push_back(id);
  }
  return found;
}

std::optional<NumberDomains> measure_numbers(FixedPart& fixed, RuleId rule) {
  constexpr int64_t kWidest = int64_t{1} << 48;
  const parse::Shape& shape = *fixed.program().rules[rule].shape;
  const uint32_t column = *shape.number_column;
  ChoiceGroups groups(fixed, *shape.choice, ends_of(shape.choice->members, column));
  NumberDomains measured{rule, rete::Memory(shape.choice->members.heads[0].arguments.size())};
  double values = 0;
  for (rete::Row group = 0; group < groups.size(); ++group) {
    std::vector<Interval> found;
    std::vector<Value> member;
    bool fits = true;
    groups.list_members(group, [&](const rete::Matches& matches) {
      const auto is_number = [](Value value) {
        return value.is_small() && std::abs(value.small_number()) < kWidest;
      };
      for (size_t i = 0; i < matches.count && fits; ++i) {
        const Value low = matches[i][column];
        const Value high = matches[i][matches.width - 1];
        fits = is_number(low) && is_number(high);
        if (fits && low.small_number() <= high.small_number())
          extend(found, {low.small_number(), high.small_number()});
      }
      member.assign(matches[0], matches[1]);
      return fits;
    });
    if (!fits || (found.empty() && shape.choice->least > 0)) return std::nullopt;
    if (found.empty()) continue;
    member[column] = Value();
    if (!measured.members.insert(member.data()).is_new) return std::nullopt;
    std::ranges::sort(found, {}, &Interval::low);
    std::vector<Interval>& domain = measured.domains.emplace_back();
    for (const Interval interval : found) extend(domain, interval);
    for (const Interval interval : domain) values += static_cast<double>(interval.high - interval.low + 1);
  }
  if (values < static_cast<double>(fixed.runtime().tuning.number_range) * measured.members.size())
    return std::nullopt;
  return measured;
}

bool is_bound_of(const FixedPart& fixed, RuleId choice, RuleId constraint) {
  const std::vector<parse::Rule>& rules = fixed.program().rules;
  return rules[constraint].location == rules[choice].location &&
         std::ranges::any_of(rules[constraint].body.literals, [&](const parse::Literal& literal) {
           return fixed.strata().aggregate_of[literal.atom.predicate] &&
                  !fixed.is_fixed(literal.atom.predicate);
         });
}

void ground_numbers(Grounder& grounder, const NumberDomains& measured) {
  using enum parse::Relation;
  const parse::Rule& rule = grounder.fixed().program().rules[measured.rule];
  Closure& closure = grounder.closure();
  GroundProgram& program = grounder.program();
  const PredicateId predicate = rule.heads[0].predicate;
  const uint32_t arity = measured.members.arity();
  GuessedNumbers numbers{predicate, *rule.shape->number_column, rete::Memory(arity - 1)};
  rete::Memory& rows = closure.integer_rows.try_emplace(predicate, arity, predicate).first->second;
  IntegerArithmetic arithmetic(grounder);
  const auto is = [&](Value number, parse::Relation relation, int64_t bound) {
    return arithmetic.compare(relation, number, Value::small(bound));
  };
  for (rete::Row row = 0; row < measured.members.size(); ++row) {
    const std::vector<Interval>& domain = measured.domains[row];
    std::vector<Value> member(measured.members.values(row).begin(), measured.members.values(row).end());
    const Value number = member[numbers.column] = arithmetic.guess(domain.front().low, domain.back().high);
    const GroundLiteral exists = rule.shape->choice->least > 0 ? kTrueLiteral : program.add_free_literal();
    if (exists != kTrueLiteral)
      program.forbid({negation_of(exists), is(number, Greater, domain.front().low)});
    for (size_t next = 1; next < domain.size(); ++next)
      program.forbid({is(number, Greater, domain[next - 1].high), is(number, Less, domain[next].low)});
    rows.set_tag(rows.append(member.data()), exists.atom());
    numbers.keys.append(numbers.key_of(member).data());
    numbers.numbers.push_back({static_cast<BaseId>(closure.integers.bases.size() - 1), exists.atom()});
  }

  const rete::Memory& exact = closure.atoms[predicate];
  for (rete::Row row = 0; row < exact.size(); ++row) {
    const rete::Row key = numbers.keys.find(numbers.key_of(exact.values(row)).data());
    const Value number = rows.row(key)[numbers.column];
    const int64_t own = exact.row(row)[numbers.column].small_number();
    const GroundLiteral atom(exact.tag(row));
    const GroundLiteral needs[] = {GroundLiteral(rows.tag(key)), is(number, GreaterEqual, own),
                                   is(number, LessEqual, own)};
    for (const GroundLiteral needed : needs) program.forbid({atom, negation_of(needed)});
    program.forbid({negation_of(atom), needs[0], needs[1], needs[2]});
  }
  closure.numbers.push_back(std::move(numbers));
  grounder.note(parse::kGuessedNumbers, rule.location);
}

}  // namespace arete::search
