// Follows the element memories of an aggregate: new rows change the running values, and truncated rows
// are taken back. A row is a group's key followed by a tuple.
#pragma once

#include <vector>

#include "aggregates/running_values.h"

namespace arete::aggregates {

class AggregateNode {
 public:
  AggregateNode(const parse::Aggregate& aggregate, const std::vector<const rete::Memory*>& elements,
                rete::Runtime& runtime);

  RunningValues& values() { return values_; }

  // Reads the rows that are new.
  void catch_up();
  // Call after truncating, before any memory grows again.
  void rewind();

 private:
  struct Contribution {
    Group group;
    Value weight;
  };
  struct Source {
    const rete::Memory* memory;
    std::vector<Contribution> read;  // one for each row
  };

  Value weight(const rete::Memory& memory, rete::Row row) const;
  void read_in_parallel(Source& source);

  rete::Runtime& runtime_;
  uint32_t group_size_;
  RunningValues values_;
  std::vector<Source> sources_;
};

}  // namespace arete::aggregates
