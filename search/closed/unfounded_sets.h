// Falsifies atoms that could only be derived from each other. Every atom on a cycle that is not false points
// to a source: a body that is not false and whose own atoms got their sources earlier. Sources stay valid
// when search backtracks, so work arises only when one becomes false. The atoms that then find no new source
// are unfounded.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "search/closed/loop_graph.h"

namespace arete::search {

class UnfoundedSets : public Propagator {
 public:
  UnfoundedSets(std::shared_ptr<const LoopGraph> graph, Solver& solver);  // attaches itself

  void propagate() override;
  void undo(uint32_t level, size_t trail_size) override;
  void explain(Lit implied, uint32_t data, std::vector<Lit>& reason) override;

 private:
  static constexpr uint32_t kNoSource = UINT32_MAX;

  struct Parked {
    uint32_t atom;
    uint32_t level;
  };
  struct Falsification {
    size_t blockers_begin;
    uint32_t level;
  };

  bool is_false(uint32_t atom) const { return solver_.is_false(graph_->atom(atom).lit); }
  bool needs_source(uint32_t atom) const { return sources_[atom] == kNoSource && !is_false(atom); }
  void withdraw(uint32_t body);
  void spread_loss();
  bool can_be_source(uint32_t body) const;
  void find_source(uint32_t atom);
  void collect_set(uint32_t start);
  void falsify_set();

  std::shared_ptr<const LoopGraph> graph_;
  Solver& solver_;
  Grouped<uint32_t> weakened_;     // by Lit::index, the bodies that may stop being a source when it is true
  std::vector<uint32_t> sources_;  // by atom
  std::vector<int64_t> lacking_;   // by body: its bound less the terms that are outside or have a source
  size_t cursor_ = 0;

  // An atom without a source is listed once: as unchecked, as unfounded, or parked while it is false.
  std::vector<bool> listed_;
  std::vector<uint32_t> unchecked_;
  std::vector<uint32_t> unfounded_;
  std::vector<Parked> parked_;

  std::vector<uint32_t> changed_;
  std::vector<uint32_t> set_;
  std::vector<bool> in_set_;
  std::vector<Lit> blockers_;  // the reasons of all falsifications
  std::vector<Falsification> falsifications_;
};

}  // namespace arete::search
