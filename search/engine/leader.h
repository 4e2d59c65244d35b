// A decider that follows the user's heuristics, and can be asked to stand back.
#pragma once

#include "search/core/extension.h"

namespace arete::search {

enum class Lead : uint8_t {
  All,
  Directives,  // not a procedural heuristic, whose plan would know nothing of the assumptions
  None,
};

class Leader : public Decider {
 public:
  virtual void set_lead(Lead lead) = 0;
  // Whether it has directives or a procedural heuristic, and not only modifiers or a trace.
  virtual bool has_plan() const = 0;
  // The literals that modifiers now want decided first.
  virtual std::vector<Lit> preferences() const = 0;
  // Takes back the constraints that it has added. It is not used afterwards.
  virtual void retire() = 0;
};

}  // namespace arete::search
