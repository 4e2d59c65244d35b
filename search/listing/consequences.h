// Brave or cautious consequences: each further model must add to the union, or take from the intersection.
#pragma once

#include "search/listing/listing.h"

namespace arete::search {

class Consequences final : public Listing {
 public:
  Consequences(Engine& engine, bool brave, Scope scope);

  bool accept() override;
  bool leave_model() override;
  bool holds(PredicateId predicate, rete::Row row) const {
    return row < rows_[predicate].size() && rows_[predicate][row];
  }
  bool covers(PredicateId predicate) const { return is_covered_[predicate]; }

 private:
  AtomId witness(PredicateId predicate, rete::Row row) const;

  Engine& engine_;
  bool brave_;
  Scope scope_;
  bool first_ = true;
  std::vector<PredicateId> predicates_;
  std::vector<std::vector<bool>> rows_;
  std::vector<bool> is_covered_;
};

}  // namespace arete::search
