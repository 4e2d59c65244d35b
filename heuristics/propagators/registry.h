// The user's propagators, and what their init() has said for good. Each engine is told all of it again.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <memory>
#include <set>

#include "arete/propagator.h"
#include "base/terms.h"

namespace arete::heuristics {

struct Registry {
  struct Entry {
    std::shared_ptr<Propagator> propagator;
    std::set<SolverLiteral> watches;
  };
  struct AtLeast {
    SolverLiteral condition;
    std::vector<WeightedSolverLiteral> terms;
    int64_t bound;
  };

  void for_each_value(const Terms::Renumber& visit) {
    numbers.clear();
    for (size_t number = 0; number < atoms.size(); ++number) {
      visit(atoms[number]);
      numbers[atoms[number].bits()] = static_cast<SolverLiteral>(number);
    }
  }

  std::vector<Entry> entries;
  std::vector<Value> atoms{Value::undefined(),
                           Value::undefined()};                // by number; undefined for a free variable
  boost::unordered_flat_map<uint64_t, SolverLiteral> numbers;  // by Value::bits
  std::vector<std::vector<SolverLiteral>> clauses;
  std::vector<AtLeast> sums;
};

}  // namespace arete::heuristics
