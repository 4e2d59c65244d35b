// What has been grounded in full before search, and what is left to the network.
#pragma once

#include <algorithm>
#include <vector>

#include "rete/memory.h"
#include "search/closed/ground_program.h"
#include "search/closed/integer_terms.h"
#include "search/grounding/fixed_part.h"

namespace arete::search {

enum class Kind : uint8_t { Fixed, Closed, Open };

// Stands for every atom that cannot be derived.
constexpr GroundAtom kUnderivableAtom = 1;

// A predicate that has at most one atom for each key, and an integer for the remaining column.
struct GuessedNumbers {
  struct Number {
    BaseId base;
    GroundAtom exists;
  };

  std::vector<Value> key_of(std::span<const Value> arguments) const {
    std::vector<Value> key(arguments.begin(), arguments.end());
    key.erase(key.begin() + column);
    return key;
  }

  PredicateId predicate;
  uint32_t column;
  rete::Memory keys;
  std::vector<Number> numbers;  // by row of `keys`
};

// The groups that one constraint has become. At most one literal of each is true.
using Exclusions = std::vector<std::vector<GroundLiteral>>;

struct Closure {
  // The possible atoms of a predicate that is not open.
  const rete::Memory& atoms_of(FixedPart& fixed, PredicateId id) const {
    return kinds[id] == Kind::Fixed ? fixed.memory(id) : atoms[id];
  }
  // Whether clauses and weight constraints say all.
  bool is_plain() const {
    return std::ranges::count(kinds, Kind::Open) == 0 && lazy_constraints.empty() &&
           kept_constraints.empty() && integer_rows.empty() && !is_sample;
  }

  GroundProgram program;
  // By predicate. A closed predicate's memory has all its possible atoms, each tagged with its GroundAtom.
  std::vector<Kind> kinds;
  std::vector<rete::Memory> atoms;
  std::vector<RuleId> lazy_constraints;
  std::vector<RuleId> kept_constraints;  // over closed atoms, and facts that change
  uint64_t instances = 0;
  bool over_budget = false;  // a larger budget might close more that search would gain from
  // Nothing that is open can cause a conflict, so it need not run before all else is decided.
  bool is_self_contained = false;
  bool is_sample = false;  // some choices lack members, so it has only some of the answer sets

  std::vector<PredicateId> on_demand;  // open ones whose choices wait until an atom is named

  IntegerTerms integers;
  // For the predicates that are grounded with placeholders for integers. Their exact atoms are open, or
  // closed too.
  std::map<PredicateId, rete::Memory> integer_rows;
  std::vector<GuessedNumbers> numbers;
  std::vector<Exclusions> exclusions;

  std::vector<parse::Rewrite> rewrites;
  std::vector<parse::Location>
      inexact_uses;  // statements for which values are listed, or left to lazy search
};

}  // namespace arete::search
