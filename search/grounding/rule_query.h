// The query whose matches are the instances of a rule, and where their parts sit in a match: the heads'
// arguments, then the arguments of the literals to look up, then the tags of the matched literals.
#pragma once

#include <functional>
#include <vector>

#include "search/grounding/fixed_part.h"

namespace arete::search {

struct InstanceLayout {
  struct Part {
    PredicateId predicate;
    parse::Sign sign;
    uint32_t offset;
  };
  parse::RuleKind kind = parse::RuleKind::Normal;
  std::vector<Part> heads;
  std::vector<Part> looked_up;
  uint32_t first_tag = 0;
};

struct RuleQuery {
  // Says where to match the positive body literal with this number; without a memory it is looked up.
  struct Source {
    rete::Memory* memory = nullptr;
    bool changes = false;
  };
  using Sources = std::function<Source(size_t literal, PredicateId predicate)>;

  // Fixed literals are part of the join and of no instance.
  RuleQuery(FixedPart& fixed, const parse::Rule& rule, const Sources& sources);

  rete::Query query;
  InstanceLayout layout;
};

}  // namespace arete::search
