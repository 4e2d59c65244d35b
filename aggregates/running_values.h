// The value of one aggregate for each of its groups, while weights come and go in any order:
// constant time a change for count and sum, logarithmic for min and max.
#pragma once

#include <set>
#include <utility>
#include <vector>

#include "aggregates/reduction.h"
#include "rete/memory.h"

namespace arete::aggregates {

using Group = rete::Row;

class RunningValues {
 public:
  RunningValues(Function function, uint32_t group_size, rete::Runtime& runtime, parse::Location location);

  Function function() const { return function_; }
  rete::Meter* meter() const { return meter_; }
  // One row for each group, tagged with its number. Groups are never forgotten.
  rete::Memory& groups() { return groups_; }
  Group group(const Value* key);

  // Undefined weights are ignored.
  void add(Group group, Value weight);
  void remove(Group group, Value weight);
  // For count and sum: several weights at once.
  void add_total(Group group, Total total, uint64_t count);

  Value value(Group group) const;
  int compare(Group group, Value bound) const;

  // Lists a group as changed, as add and remove do.
  void touch(Group group);
  // Replaces `groups` by those changed since the last call.
  void take_changed(std::vector<Group>& groups);

 private:
  using Entry = std::pair<Group, Value>;
  // Within a group, the extreme comes first.
  struct Order {
    using is_transparent = void;
    bool operator()(const Entry& left, const Entry& right) const;
    bool operator()(const Entry& entry, Group group) const { return entry.first < group; }
    const Terms* terms;
    bool ascending;
  };

  Function function_;
  rete::Runtime& runtime_;
  parse::Location location_;
  rete::Meter* meter_;
  rete::Memory groups_;
  std::vector<Total> totals_;
  std::multiset<Entry, Order> weights_;
  std::vector<bool> is_changed_;
  std::vector<Group> changed_;
};

}  // namespace arete::aggregates
