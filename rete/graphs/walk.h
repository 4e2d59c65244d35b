// Joins a graph rule one variable at a time. The values of a variable are the intersection of the neighbours
// of those before it, so a cycle costs no more than its paths. Rows of bits are intersected, and united with
// the head, a word at a time.
#pragma once

#include <functional>

#include "rete/graphs/edges.h"
#include "rete/graphs/graph_rule.h"
#include "rete/runtime.h"

namespace arete::rete {

// The pairs that are known to be in a head, and those of them that are not stored yet.
struct Findings {
  Array<uint64_t> bits;
  size_t stride = 0;  // from one node's row to the next; 0 where one row serves all in turn
  Array<Edge> fresh;
};

class Walk {
 public:
  // Gives the edges of a link, from its first variable or from its second.
  using EdgesOf = std::function<const Edges&(size_t link, bool is_reversed)>;

  Walk(const GraphRule& rule, const std::vector<GraphRule::Variable>& order, const Nodes& nodes,
       const EdgesOf& edges_of, Findings& findings, Runtime& runtime);

  // Finds the matches whose first variable is one of these nodes.
  void run(std::span<const Node> firsts);

 private:
  // The neighbours of the node at an earlier level. A list that has to act as bits is marked, and stays so
  // while that node stays.
  struct Approach {
    const Edges* edges;
    size_t origin;
    std::span<const Node> marked;
    std::vector<uint64_t> marks;
  };
  struct Level {
    std::vector<Approach> approaches;  // the latest origin first
    std::vector<uint64_t> allowed;     // empty: all nodes
    std::vector<size_t> unequal;       // earlier levels
    std::vector<const uint64_t*> filters;
    std::vector<uint64_t> common;
    bool is_read = false;  // by the head or a later level
    Node node = 0;
  };

  void restrict_to(Level& level, const GraphRule::Test& test) const;
  void mark(Approach& approach, std::span<const Node> list) const;
  bool descend(size_t depth);
  bool visit(size_t depth, Node node);
  bool visit_list(size_t depth, std::span<const Node> list);
  bool visit_bits(size_t depth);
  uint64_t* found_row() { return findings_.bits.data() + levels_[from_].node * findings_.stride; }
  bool is_last_target(size_t depth) const { return depth == to_ && depth + 1 == levels_.size(); }

  const Nodes& nodes_;
  Findings& findings_;
  Runtime& runtime_;
  std::vector<Level> levels_;
  size_t from_ = 0;
  size_t to_ = 0;
  uint64_t work_ = 0;
};

}  // namespace arete::rete
