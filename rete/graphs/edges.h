// A relation of two columns as a graph: its values are numbered, and a node's neighbours are a list of such
// numbers or a row of bits.
#pragma once

#include <bit>
#include <boost/unordered/unordered_flat_map.hpp>
#include <span>

#include "rete/memory.h"

namespace arete::rete {

using Node = uint32_t;

class Nodes {
 public:
  void add_all(const Memory& memory);

  Node count() const { return static_cast<Node>(values_.size()); }
  size_t words() const { return (values_.size() + 63) / 64; }  // of a row of bits
  Node of(Value value) const { return numbers_.find(value.bits())->second; }
  Value value(Node node) const { return values_[node]; }

 private:
  boost::unordered_flat_map<uint64_t, Node> numbers_;
  Array<Value> values_;
};

inline bool has_bit(const uint64_t* bits, Node node) {
  return (bits[node / 64] >> node % 64 & 1) != 0;
}
inline void set_bit(uint64_t* bits, Node node) {
  bits[node / 64] |= uint64_t{1} << node % 64;
}
inline void clear_bit(uint64_t* bits, Node node) {
  bits[node / 64] &= ~(uint64_t{1} << node % 64);
}

struct Edge {
  Node from;
  Node to;
};

// A list, or bits where there are many.
struct Neighbours {
  std::span<const Node> list;
  const uint64_t* bits = nullptr;
};

// The neighbours of each node, in one direction.
class Edges {
 public:
  Edges(const Nodes& nodes, bool is_reversed) : nodes_(nodes), is_reversed_(is_reversed) {}

  // Either of these replaces what was there, at a cost that does not depend on the number of nodes.
  void assign(const Memory& memory);
  void assign(std::span<const Edge> edges);
  // Keeps bits for all pairs of nodes. Not to be mixed with assign().
  void add(std::span<const Edge> edges);

  std::span<const Node> sources() const { return sources_; }  // the nodes that have neighbours
  Neighbours of(Node node) const {
    const Place place = places_[node];
    if (place.count == 0) return {};
    if (is_matrix_) return {.bits = bits_.data() + node * nodes_.words()};
    if (place.count > nodes_.words()) return {.bits = bits_.data() + place.start * nodes_.words()};
    return {.list = {lists_.data() + place.start, place.count}};
  }

 private:
  struct Place {
    uint32_t start = 0;
    uint32_t count = 0;
  };

  Edge directed(Edge edge) const { return is_reversed_ ? Edge{edge.to, edge.from} : edge; }
  template <class EdgeAt>
  void assign(size_t count, const EdgeAt& edge_at);

  const Nodes& nodes_;
  bool is_reversed_;
  bool is_matrix_ = false;
  Array<Place> places_{nodes_.count()};
  Array<Node> sources_;
  Array<Node> lists_;
  Array<uint64_t> bits_;
};

}  // namespace arete::rete
