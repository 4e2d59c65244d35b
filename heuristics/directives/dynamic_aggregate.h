// An aggregate of a directive: the running value of the tuples whose condition holds right now.
// Elements are matched only for the groups that somebody has asked for.
#pragma once

#include <vector>

#include "aggregates/running_values.h"
#include "heuristics/live/live_atoms.h"

namespace arete::heuristics {

class DynamicAggregate {
 public:
  DynamicAggregate(LiveAtoms& live, const parse::DynamicAggregate& source, uint32_t variable_count);
  DynamicAggregate(const DynamicAggregate&) = delete;
  DynamicAggregate& operator=(const DynamicAggregate&) = delete;

  aggregates::Group group(const Value* key);
  Value value(aggregates::Group group) const { return values_.value(group); }

  // For a join on the value: rows of a key and a value that its group has had, each tagged with a flag that
  // is true while the group has that value.
  rete::Memory& listed_values();

  // Call when the network is quiet. Gives the groups whose value has changed.
  const std::vector<aggregates::Group>& update();

 private:
  struct Tuple {
    aggregates::Group group;
    uint32_t alive = 0;  // matches
    Value weight;
  };
  struct Reported {
    Value value = Value::undefined();
    Cell flag = kNoCell;
  };

  void add_element(const parse::DynamicAggregate::Element& element, uint32_t variable_count);
  uint32_t tuple_of(aggregates::Group group, std::span<const Value> terms, bool repeats);
  void list(aggregates::Group group);

  LiveAtoms& live_;
  const parse::DynamicAggregate& source_;
  aggregates::RunningValues values_;
  uint32_t listener_;
  std::vector<Tuple> tuples_;
  std::vector<rete::Memory> numbers_;  // of the tuples, by length; a row is the group, then the terms
  std::vector<Reported> reported_;
  std::optional<rete::Memory> listed_;
  std::vector<aggregates::Group> changed_;
  std::vector<Value> row_;
};

}  // namespace arete::heuristics
