// Improves the best answer set by keeping most of its choices and searching the rest for a short while. Each
// way to pick the rest has a size of its own, which grows when nothing better is there, and shrinks when the
// conflicts run out first. Counts steer all of it, so a run can be repeated.
#pragma once

#include <array>

#include "search/optimisation/method.h"
#include "search/optimisation/related_atoms.h"

namespace arete::search {

// The best answer set, apart from any engine.
struct Incumbent {
  void read(Engine& engine);

  AtomList choices;  // its true atoms that were guessed
  std::vector<Value> cost_tuples;
};

class Neighbourhoods final : public Method {
 public:
  Neighbourhoods(const Arena& arena, const Incumbent& incumbent);

  Step run(uint64_t work_limit) override;
  // The incumbent has changed.
  void on_improvement() { related_.reset(); }

 private:
  struct Way {
    double share;        // of the choices that it frees
    double success = 1;  // lately
  };

  Kinship choose_way();
  std::vector<Lit> kept_literals(Kinship kinship);

  Arena arena_;
  const Incumbent& incumbent_;
  Random random_;
  std::optional<RelatedAtoms> related_;
  std::vector<Lit> literals_;  // of the incumbent's choices
  std::array<Way, kKinships> ways_;
  uint64_t failures_ = 0;  // since its last success
};

}  // namespace arete::search
