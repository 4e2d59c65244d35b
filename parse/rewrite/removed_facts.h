// Leaves out the facts of a text that the caller has taken back since it was read.
#pragma once

#include "parse/rewrite/workspace.h"
#include "parse/text/input.h"

namespace arete::parse {

class RemovedFacts {
 public:
  RemovedFacts(Workspace& workspace, const Input& input);

  // The same table when it loses nothing.
  std::shared_ptr<Facts> filter(const FactTable& table, std::shared_ptr<Facts> facts) const;
  // A fact with an interval or a pool is a rule by now. `stated` is the user's predicate of its head.
  void filter(Clause& clause, PredicateId stated);

 private:
  Workspace& workspace_;
  const Input& input_;
  std::map<uint64_t, std::vector<Value>> by_signature_;
};

}  // namespace arete::parse
