// Which atoms the texts of a program state as facts, also through intervals, pools and constants.
#pragma once

#include <set>

#include "api/input.h"
#include "search/grounding/fixed_part.h"

namespace arete::api {

class StatedFacts {
 public:
  explicit StatedFacts(Input& input);  // throws InputError

  // False when it is not among them, or has been taken before.
  bool take(Value atom);

 private:
  rete::Runtime runtime_;
  search::FixedPart facts_;
  std::set<uint64_t> taken_;
};

}  // namespace arete::api
