// The clauses by which a true atom needs one of a few bodies that have no variables.
//
// In general the disjunction is multiplied out. But often each body has a selector, such as the action taken,
// and no two selectors hold together. Then the atom needs a selector, and with it the rest of that body:
// a clause for each literal instead of their product, and shorter nogoods.
#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>

#include "search/core/solver.h"
#include "search/core/weight_constraints.h"

namespace arete::search {

class NeededBodies {
 public:
  static constexpr size_t kMostBodies = 8;
  using Body = boost::container::small_vector<Lit, 4>;
  using Bodies = boost::container::small_vector<Body, kMostBodies>;

  NeededBodies(Solver& solver, WeightConstraints& weights) : solver_(solver), weights_(weights) {}

  void add(Lit head, const Bodies& bodies);
  // Call once all other clauses are there, since they show which literals exclude each other.
  void finish();

 private:
  template <class Visit>
  void for_each_waiting(const Visit& visit) const;
  void multiply_out(Lit head, const Bodies& bodies);
  void select(Lit head, const Bodies& bodies, const Body& selectors);
  Body find_selectors(const Bodies& bodies);
  bool excludes(Lit lit, Lit other);

  Solver& solver_;
  WeightConstraints& weights_;
  // For each atom its literal, and its bodies, each followed by kNoLit; then one more kNoLit.
  std::vector<Lit> waiting_;
  std::vector<uint32_t> uses_;  // by literal
  // For each literal that was tried, those that it implies against a body, sorted.
  boost::unordered_flat_map<uint32_t, std::vector<Lit>> excluded_;
  uint64_t work_left_ = 0;
  std::vector<Lit> clause_;
};

}  // namespace arete::search
