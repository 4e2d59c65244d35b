#include "parse/rewrite/safety.h"

#include <algorithm>

#include "parse/rewrite/assignments.h"
#include "parse/rewrite/pieces.h"

#include "parse/program/binding.h"

namespace arete::parse {
namespace {

struct Unsafe {
  Location location;
  bool is_local;
};

class SafetyCheck {
 public:
  explicit SafetyCheck(const Clause& clause) : clause_(clause), bound_(clause.variable_count) {
    check_globals();
    std::fill_n(bound_.begin(), clause.global_count, true);
    for (const HeadElement& head : clause.heads) check_element(head.atom.arguments, head.condition);
    if (clause.broken_bounds) check_elements(*clause.broken_bounds);
    for (const BodyAggregate& aggregate : clause.aggregates) check_elements(aggregate);
    for (const Conditional& conditional : clause.conditionals) check_conditional(conditional);
  }

  std::vector<Unsafe> take() { return std::move(unsafe_); }

 private:
  // A variable that rewriting made has no place, and is unbound only because a written one is.
  template <class Part>
  void require(const Part& part, VariableId end) {
    visit_variables(part, [&](VariableId variable, Location location) {
      if (variable >= end || bound_[variable] || location == Location()) return;
      unsafe_.push_back({location, variable >= clause_.global_count});
      bound_[variable] = true;  // one message for each variable
    });
  }

  void check_globals() {
    const VariableId end = clause_.global_count;
    const Assignments assignments = find_assignments(clause_);
    for (VariableId v = 0; v < end; ++v) bound_[v] = assignments.stage[v] != Assignments::kNever;
    const auto require_guards = [&](const BodyAggregate& aggregate) {
      for (const Guard& guard : aggregate.guards) require(guard.bound, end);
    };
    for (const HeadElement& head : clause_.heads) require(head.atom.arguments, end);
    if (clause_.target) require(clause_.target->arguments, end);
    if (clause_.broken_bounds) require_guards(*clause_.broken_bounds);
    require(clause_.terms, end);
    require(clause_.body, end);
    for (const BodyAggregate& aggregate : clause_.aggregates) require_guards(aggregate);
  }

  void bind_locals(VariableId first, const Body& body) {
    std::fill(bound_.begin() + first, bound_.end(), false);
    bind_all(body, bound_);
  }

  void check_element(const std::vector<Expr>& terms, const Body& condition) {
    bind_locals(clause_.global_count, condition);
    require(terms, clause_.variable_count);
    require(condition, clause_.variable_count);
  }

  void check_elements(const BodyAggregate& aggregate) {
    for (const Element& element : aggregate.elements) check_element(element.tuple, element.condition);
  }

  void check_conditional(const Conditional& conditional) {
    check_element({}, conditional.condition);
    for (const Body& alternative : conditional.alternatives) {
      bind_locals(conditional.first_own_variable, alternative);
      require(alternative, clause_.variable_count);
    }
  }

  const Clause& clause_;
  Bound bound_;
  std::vector<Unsafe> unsafe_;
};

std::vector<Unsafe> find_unsafe(const Clause& clause) {
  return clause.variable_count == 0 ? std::vector<Unsafe>() : SafetyCheck(clause).take();
}

}  // namespace

bool is_safe(const Clause& clause) {
  return find_unsafe(clause).empty();
}

bool check_safety(const Clause& clause, const Diagnostics& diagnostics, ErrorList& errors) {
  const std::vector<Unsafe> unsafe = find_unsafe(clause);
  for (const Unsafe& variable : unsafe) {
    std::string name = diagnostics.excerpt(variable.location);
    std::erase_if(name, [](char c) { return c == '(' || c == ')' || c == ' '; });
    errors.add(variable.location, "unsafe variable '" + name + "': no positive atom or equality in " +
                                      (variable.is_local ? "its condition" : "the body") + " binds it");
  }
  return unsafe.empty();
}

}  // namespace arete::parse
