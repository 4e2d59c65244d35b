// Branch and bound: any model under the ceiling will do, and lowers it.
#pragma once

#include "search/optimisation/method.h"

namespace arete::search {

class Descent final : public Method {
 public:
  explicit Descent(const Arena& arena) : arena_(arena) {}

  Step run(uint64_t work_limit) override;

 private:
  bool is_creeping() const;

  Arena arena_;
  uint64_t improvements_ = 0;
  uint64_t conflicts_ = 0;
  bool has_just_improved_ = false;
};

}  // namespace arete::search
