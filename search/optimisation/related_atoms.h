// Picks atoms that belong together, by their predicates and arguments: all lectures of some days, or all that
// mention the same machine. A ground solver has lost this knowledge.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "base/random.h"
#include "search/grounding/names.h"

namespace arete::search {

// Some atoms, with their arguments in one array.
struct AtomList {
  struct Atom {
    PredicateId predicate;
    uint32_t arity;
    size_t first_argument;
  };

  void add(PredicateId predicate, std::span<const Value> values) {
    atoms.push_back({predicate, static_cast<uint32_t>(values.size()), arguments.size()});
    arguments.insert(arguments.end(), values.begin(), values.end());
  }
  std::span<const Value> arguments_of(size_t atom) const {
    return {arguments.data() + atoms[atom].first_argument, atoms[atom].arity};
  }

  std::vector<Atom> atoms;
  std::vector<Value> arguments;
};

enum class Kinship : uint8_t {
  None,    // any atoms
  Column,  // those with some values in one column, and others that mention these values
  Window,  // the same with values that are neighbours in the term order
  Spread,  // those that share arguments, starting from some terms
};
constexpr size_t kKinships = 4;

class RelatedAtoms {
 public:
  RelatedAtoms(const AtomList& list, const Terms& terms);

  // Marks about `count` atoms. `seeds` are where Kinship::Spread starts.
  std::vector<bool> pick(Kinship kinship, size_t count, std::span<const Value> seeds, Random& random) const;

 private:
  struct Picked {
    void add(uint32_t atom) {
      count += marks[atom] ? 0 : 1;
      marks[atom] = true;
    }
    std::vector<bool> marks;
    size_t count = 0;
  };
  struct Mention {
    uint32_t atom;
    uint32_t column;
  };

  template <class Visit>
  void for_each_leaf(Value term, const Visit& visit, uint32_t depth = 0) const;
  void pick_by_column(bool in_order, size_t count, Random& random, Picked& picked) const;
  void spread(size_t count, std::span<const Value> seeds, Random& random, Picked& picked) const;

  const AtomList& list_;
  const Terms& terms_;
  // A column is a place among the leaves of a predicate's arguments, so that it reaches into function terms.
  std::vector<std::vector<Value>> values_;         // by column, in term order
  std::vector<std::vector<uint32_t>> columns_of_;  // by predicate
  boost::unordered_flat_map<Value, std::vector<Mention>> mentions_;
};

}  // namespace arete::search
