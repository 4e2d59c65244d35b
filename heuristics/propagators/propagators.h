// All user propagators of a solve, on its one engine.
#pragma once

#include <deque>

#include "heuristics/propagators/attachment.h"
#include "search/engine/leader.h"

namespace arete::heuristics {

class Propagators {
 public:
  // Runs their init(). Must outlive all search of the engine.
  Propagators(search::Engine& engine, Registry& registry);

  // Lets those that decide overrule the leader, which may be null.
  std::unique_ptr<search::Leader> before(std::unique_ptr<search::Leader> leader);
  // They hear that all levels are undone, so that the next solve finds them as the first did.
  void finish();

 private:
  search::Engine& engine_;
  Numbering numbering_;
  std::deque<Attachment> attachments_;
};

}  // namespace arete::heuristics
