#include "parse/rewrite/rule_folder.h"

#include <algorithm>

#include "parse/rewrite/program_builder.h"

namespace arete::parse {
namespace {

constexpr size_t kMinRules = 16;
// A wider rule would trade many simple nodes for one join with too many variables.
constexpr size_t kMaxWidth = 256;

template <class Visit>
void for_each_argument(Rule& rule, const Visit& visit) {
  for (Atom& head : rule.heads) std::for_each(head.arguments.begin(), head.arguments.end(), visit);
  for (Literal& literal : rule.body.literals)
    std::for_each(literal.atom.arguments.begin(), literal.atom.arguments.end(), visit);
}

std::string shape_key(const Rule& rule) {
  std::string key(1, static_cast<char>(rule.kind));
  const auto add = [&](PredicateId predicate, char role) {
    key.append(reinterpret_cast<const char*>(&predicate), sizeof predicate) += role;
  };
  for (const Atom& head : rule.heads) add(head.predicate, 'h');
  for (const Literal& literal : rule.body.literals)
    add(literal.atom.predicate, static_cast<char>(literal.sign));
  return key;
}

}  // namespace

void RuleFolder::add(Rule rule) {
  size_t width = 0;
  bool is_ground = rule.body.comparisons.empty() && rule.body.ranges.empty();
  for_each_argument(rule, [&](const Expr& argument) {
    ++width;
    is_ground = is_ground && argument.is_constant();
  });
  if (!is_ground || width == 0 || width > kMaxWidth) return rules_.push_back(std::move(rule));

  const auto by_shape = [](const Literal& a, const Literal& b) {
    return std::pair(a.atom.predicate, a.sign) < std::pair(b.atom.predicate, b.sign);
  };
  std::sort(rule.body.literals.begin(), rule.body.literals.end(), by_shape);
  const auto [entry, is_new] = shape_of_.try_emplace(shape_key(rule), shapes_.size());
  if (is_new) {
    shapes_.push_back({rules_.size(), width});
    return rules_.push_back(std::move(rule));
  }
  Shape& shape = shapes_[entry->second];
  for_each_argument(rule, [&](const Expr& argument) { shape.rows.push_back(argument.value); });
  if (shape.locations.size() < kMinRules) shape.locations.push_back(rule.location);
}

std::vector<Rule> RuleFolder::finish(ProgramBuilder& builder) {
  for (const Shape& shape : shapes_) {
    if (shape.locations.size() + 1 < kMinRules) {
      unfold(shape);
    } else {
      fold(shape, builder);
    }
  }
  return std::move(rules_);
}

void RuleFolder::unfold(const Shape& shape) {
  const Value* next = shape.rows.data();
  for (const Location location : shape.locations) {
    Rule rule = rules_[shape.first_rule];
    for_each_argument(rule, [&](Expr& argument) { argument = Expr::constant(*next++); });
    rule.location = location;
    rules_.push_back(std::move(rule));
  }
}

// Only arguments that vary become columns.
void RuleFolder::fold(const Shape& shape, ProgramBuilder& builder) {
  Rule& rule = rules_[shape.first_rule];
  auto table = std::make_shared<Facts>();
  std::vector<size_t> columns;
  size_t position = 0;
  for_each_argument(rule, [&](Expr& argument) {
    size_t at = position++;
    while (at < shape.rows.size() && shape.rows[at] == argument.value) at += shape.width;
    if (at >= shape.rows.size()) return;
    table->values.push_back(argument.value);
    argument = Expr::variable(rule.variable_count++);
    columns.push_back(position - 1);
  });
  if (columns.empty()) return;

  table->count = shape.rows.size() / shape.width + 1;
  table->values.make_room(table->count * columns.size());
  for (size_t row = 0; row < shape.rows.size(); row += shape.width) {
    for (const size_t column : columns) table->values.push_back(shape.rows[row + column]);
  }
  Atom row = builder.auxiliary("rows", first_variables(columns.size()));
  builder.add_facts(row.predicate, std::move(table));
  rule.body.literals.insert(rule.body.literals.begin(), {std::move(row)});
}

}  // namespace arete::parse
