// Checks that the true atoms of an open component with disjunctions are a minimal model of its reduct.
// The instances that matter have a true positive body, so one join over the founded atoms lists them.
#pragma once

#include <vector>

#include "search/grounding/rule_query.h"
#include "search/lazy/lazy_state.h"

namespace arete::search {

class LazyMinimality {
 public:
  LazyMinimality(LazyState& state, ComponentId component);

  // Call on a complete assignment in which every true atom is founded. Empty when it is minimal.
  std::vector<std::vector<AtomId>> find_unfounded();

 private:
  struct Listing {
    rete::Join join;
    InstanceLayout layout;
  };

  LazyState& state_;
  std::vector<const rete::Memory*> derived_;
  std::vector<Listing> rules_;
};

}  // namespace arete::search
