// What the conflicts of a solve were about, and what its aggregates did, over all its engines.
#pragma once

#include <map>

#include "search/engine/engine.h"

namespace arete::search {

class SearchProfile {
 public:
  explicit SearchProfile(const FixedPart& fixed);

  // Counts the conflicts of this engine from now on.
  void observe(Engine& engine);
  // Takes over its counters, before it goes.
  void absorb(Engine& engine);

  // The conflicts whose analysis met an atom of the predicate.
  uint64_t conflicts_with(PredicateId predicate) const {
    return marks_[predicate] == 0 ? 0 : conflicts_with_all(marks_[predicate]);
  }
  // Those that met an atom of each predicate that the rule relates. Clauses do not know their rules, so this
  // is an upper estimate of where it took part.
  uint64_t conflicts_with(const parse::Rule& rule) const;
  const SumCounters& of_aggregate(uint32_t id) const { return sums_[id]; }

 private:
  using Mask = uint64_t;  // predicates beyond the first 63 share a bit

  uint64_t conflicts_with_all(Mask mask) const;

  const FixedPart& fixed_;
  std::vector<Mask> marks_;       // by predicate; 0 unless the user wrote it and it is not fixed
  std::vector<Mask> stands_for_;  // likewise, but one without variables stands for those that it is made of
  std::vector<Mask> of_variable_;
  std::map<Mask, uint64_t> conflicts_;
  std::vector<SumCounters> sums_;
};

}  // namespace arete::search
