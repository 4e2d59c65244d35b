// Takes a recursion over from the network once its relations have become dense. Each is then a matrix of
// bits, which tells a new pair from a known one without hashing, and 64 pairs at once.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "rete/graphs/edges.h"
#include "rete/graphs/graph_rule.h"
#include "rete/runtime.h"

namespace arete::rete {

class DenseRecursion {
 public:
  explicit DenseRecursion(Runtime& runtime) : runtime_(runtime), work_before_(runtime.work) {}

  // Call with each query of the network. Its redundant memory is its head.
  void add(const Query& query);
  // Call after each step of the network.
  bool pays();
  // Runs to the fixpoint. `grew` hears of each batch of rows, which follows from the earlier batches.
  void finish(const std::function<void(Memory&)>& grew);

 private:
  Runtime& runtime_;
  uint64_t work_before_;
  bool fits_ = true;
  size_t waiting_exits_ = 0;  // queries that are not recursive; the network runs these first
  std::vector<GraphRule> rules_;
  std::vector<Memory*> heads_;
  std::vector<const Memory*> read_;
  std::optional<Nodes> nodes_;
};

}  // namespace arete::rete
