// Gives an open atom its completion as soon as it must be true, where all its instances can be listed:
// where the atom itself, with the predicates whose atoms are all known, binds every variable of its rules.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>

#include "search/grounding/rule_query.h"
#include "search/lazy/lazy_state.h"

namespace arete::search {

class OpenCompletion {
 public:
  explicit OpenCompletion(LazyState& state) : state_(state) {}

  // Call when the network is quiet. False when there was nothing to complete.
  bool propagate();
  // Whether every atom that an answer set can have is known.
  bool has_all_atoms(PredicateId predicate);
  void undo() { read_ = std::min(read_, state_.foundation.required().size()); }

 private:
  struct Listing {
    rete::Join join;
    InstanceLayout layout;
    std::vector<Value> matches;
    size_t width = 0;
    size_t count = 0;
  };
  struct Rules {
    bool listable = true;
    std::vector<Listing> listings;
  };

  Rules& rules_of(PredicateId predicate);
  bool list(Rules& rules, AtomId atom);
  void complete(const Rules& rules, AtomId atom);
  Lit body_literal(const InstanceLayout& layout, const Value* match, size_t width);
  bool mark_done(AtomId atom);

  LazyState& state_;
  size_t read_ = 0;
  std::vector<bool> done_;
  boost::unordered_flat_map<PredicateId, Rules> rules_;
  boost::unordered_flat_map<PredicateId, bool> has_all_atoms_;
  std::vector<Lit> body_;
};

}  // namespace arete::search
