// Puts rules and constraints on the network, to be instantiated when their positive body is founded.
#pragma once

#include <vector>

#include "search/grounding/rule_query.h"
#include "search/lazy/lazy_state.h"

namespace arete::search {

class LazyRules {
 public:
  explicit LazyRules(LazyState& state) : state_(state) {}

  void add(const parse::Rule& rule);
  // Makes a constraint propagate: when all its literals but one positive one hold, that one is falsified.
  // The last literal is joined with the known atoms, so this creates no atom and stores no instance.
  void add_propagation(const parse::Rule& constraint);
  // Call before each step of the network.
  void notice_new_atoms() {
    for (rete::Network::Feed* feed : known_feeds_) state_.network.grew(feed);
  }

 private:
  void add_ban(const parse::Rule& constraint);
  bool instantiate(const InstanceLayout& layout, const Value* match, size_t width);
  bool instantiate_disjunction(const InstanceLayout& layout, const Value* match, size_t undecided);
  bool falsify(const InstanceLayout& layout, const Value* match, size_t width, size_t last);

  LazyState& state_;
  std::vector<rete::Network::Feed*> known_feeds_;
  std::vector<Lit> body_;
};

}  // namespace arete::search
