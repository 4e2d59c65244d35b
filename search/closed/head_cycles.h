// Where two heads of a disjunction share a cycle, source pointers let one body found both, so a model may
// still not be minimal. Each such component of a complete assignment is tested against its reduct, and a
// smaller model yields the loop nogood of the atoms that it leaves out.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "search/closed/loop_graph.h"

namespace arete::search {

class HeadCycles : public Propagator {
 public:
  // Attaches itself if the graph has a head cycle.
  HeadCycles(std::shared_ptr<const LoopGraph> graph, Solver& solver, const Interrupt& interrupt);

  void propagate() override {}
  void undo(uint32_t /*level*/, size_t /*trail_size*/) override {}
  bool check() override;

 private:
  struct Component {
    std::vector<uint32_t> atoms;
    std::vector<uint32_t> bodies;
  };

  bool is_true(uint32_t atom) const { return solver_.is_true(graph_->atom(atom).lit); }
  bool has_two_true_heads(const LoopGraph::Body& body) const;
  std::vector<std::vector<uint32_t>> find_unfounded(const Component& component);
  void forbid(const std::vector<uint32_t>& unfounded);

  std::shared_ptr<const LoopGraph> graph_;
  Solver& solver_;
  const Interrupt& interrupt_;
  std::vector<Component> components_;
  std::vector<uint32_t> reduct_numbers_;  // by atom
  std::vector<bool> in_set_;
};

}  // namespace arete::search
