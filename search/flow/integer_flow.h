// Follows integers through a program: from the values of aggregates and from guessed numbers, along the rules
// that use them linearly, to constraints and costs.
//
// A predicate that they reach is grounded with one row for each way to compute a value, not for each value.
// Its exact atoms are a second matter: they are listed only if some other use needs them, and otherwise
// derived last.
#pragma once

#include "search/flow/integer_rule.h"

namespace arete::search {

struct IntegerSources {
  struct Number {
    parse::PredicateId predicate;
    uint32_t column;
  };

  std::vector<Number> numbers;  // at most 64
  // By component or rule: those that are not to use integers, and those whose exact atoms search constrains.
  std::vector<bool> excluded_components;
  std::vector<bool> excluded_constraints;
  std::vector<bool> exact_components;
};

class IntegerFlow {
 public:
  // Only the `relevant` components and the `constraints` are followed.
  IntegerFlow(const parse::Program& program, const parse::Strata& strata, const IntegerSources& sources,
              const std::vector<bool>& relevant, std::span<const parse::RuleId> constraints);

  IntegerColumns columns(parse::PredicateId predicate) const { return columns_[predicate]; }
  // Whether some predicate of the component has integers, so that all of them have rows of that kind.
  bool has_integers(parse::ComponentId component) const { return states_[component] == State::Has; }
  // Whether it can be grounded from such rows.
  bool uses_integers(parse::ComponentId component) const { return states_[component] != State::Ordinary; }
  bool needs_exact(parse::ComponentId component) const { return needs_exact_[component]; }
  bool mentions_integers(const parse::Rule& rule) const;
  bool mentions_integers(const parse::Aggregate& aggregate) const;
  // No value where the rule needs exact values.
  std::optional<IntegerRule> take_apart(const parse::Rule& rule) const;

  // The numbers that some rule orders against an integer, by their place in the sources.
  uint64_t ordered_numbers() const { return ordered_numbers_; }
  // The statements that force exact values on others.
  const std::vector<parse::Location>& inexact_uses() const { return unsupported_; }

 private:
  enum class State : uint8_t { Ordinary, Reads, Has };

  uint64_t numbers_in(const parse::Rule& rule) const;
  bool follow(const parse::Component& component);
  bool follow(const parse::Rule& rule, bool& has_grown);
  bool follow(const parse::Aggregate& aggregate, bool& has_grown);
  void widen(parse::PredicateId predicate, IntegerColumns columns, uint64_t numbers, bool& has_grown);
  void need_exact(const parse::Body& body);

  const parse::Program& program_;
  const parse::Strata& strata_;
  std::vector<IntegerColumns> columns_;
  std::vector<uint64_t> numbers_;  // by predicate: those that its integers come from
  std::vector<State> states_;
  std::vector<bool> needs_exact_;
  uint64_t ordered_numbers_ = 0;
  std::vector<parse::Location> unsupported_;
};

}  // namespace arete::search
