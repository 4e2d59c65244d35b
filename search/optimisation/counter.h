// Counts the true literals of a core. "At least k" is made when it is first asked for, and is only implied by
// the inputs: search never decides it, and any model can be extended to it.
//
// A small core gets a tree of clauses (a totalizer), whose inner counts give conflict analysis something to
// name. A large one gets a weight constraint for each k.
#pragma once

#include "search/core/weight_constraints.h"

namespace arete::search {

class Counter {
 public:
  Counter(std::vector<Lit> inputs, Solver& solver, WeightConstraints& weights);

  size_t size() const { return inputs_.size(); }
  // From 2 to size().
  Lit at_least(size_t count);

 private:
  struct Node {
    size_t size = 1;
    size_t left = 0;
    size_t right = 0;
    std::vector<Lit> at_least;  // from 1
  };

  size_t add_node(std::span<const Lit> inputs);
  void extend(size_t node, size_t count);

  std::vector<Lit> inputs_;
  Solver* solver_;
  WeightConstraints* weights_;
  std::vector<Node> nodes_;   // the root is the last; empty for a large core
  std::vector<Lit> outputs_;  // of a large core, from 2
};

}  // namespace arete::search
