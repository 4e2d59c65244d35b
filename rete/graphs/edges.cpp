#include "rete/graphs/edges.h"

namespace arete::rete {

void Nodes::add_all(const Memory& memory) {
  for (Row row = 0; row < memory.size(); ++row) {
    for (const Value value : memory.values(row)) {
      if (numbers_.try_emplace(value.bits(), count()).second) values_.push_back(value);
    }
  }
}

template <class EdgeAt>
void Edges::assign(size_t count, const EdgeAt& edge_at) {
  for (const Node source : sources_) places_[source] = {};
  sources_.clear();
  for (size_t i = 0; i < count; ++i) {
    const Node from = directed(edge_at(i)).from;
    if (places_[from].count++ == 0) sources_.push_back(from);
  }

  // A list is filled from its end.
  const size_t words = nodes_.words();
  uint32_t listed = 0;
  uint32_t rows = 0;
  for (const Node source : sources_) {
    Place& place = places_[source];
    place.start = place.count > words ? rows++ : listed += place.count;
  }
  lists_.resize(listed);
  bits_.clear();
  bits_.resize(rows * words);
  for (size_t i = count; i-- > 0;) {
    const Edge edge = directed(edge_at(i));
    Place& place = places_[edge.from];
    if (place.count > words) {
      set_bit(&bits_[place.start * words], edge.to);
    } else {
      lists_[--place.start] = edge.to;
    }
  }
}

void Edges::assign(const Memory& memory) {
  assign(memory.size(), [&](size_t row) {
    const Value* values = memory.row(static_cast<Row>(row));
    return Edge{nodes_.of(values[0]), nodes_.of(values[1])};
  });
}

void Edges::assign(std::span<const Edge> edges) {
  assign(edges.size(), [edges](size_t i) { return edges[i]; });
}

void Edges::add(std::span<const Edge> edges) {
  const size_t words = nodes_.words();
  is_matrix_ = true;
  bits_.resize(nodes_.count() * words);
  for (const Edge given : edges) {
    const Edge edge = directed(given);
    if (places_[edge.from].count++ == 0) sources_.push_back(edge.from);
    set_bit(&bits_[edge.from * words], edge.to);
  }
}

}  // namespace arete::rete
