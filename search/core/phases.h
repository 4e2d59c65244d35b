// Which value a decision tries. Saved phases return search to the parts that it had solved before a backjump.
// Target phases are those of the longest trail without a conflict, and pull search towards a model. Model
// phases keep it near one that it has found.
#pragma once

#include <algorithm>
#include <span>

#include "search/core/assignment.h"

namespace arete::search {

class Phases {
 public:
  void add_variable() { phases_.push_back({}); }

  Lit preferred(Var var, bool use_target, bool use_model) const {
    const Phase& phase = phases_[var];
    Truth truth = phase.sign;
    if (truth == Truth::Unknown && use_model) truth = phase.model;
    if (truth == Truth::Unknown && use_target) truth = phase.target;
    if (truth == Truth::Unknown) truth = phase.saved;
    return truth == Truth::True ? Lit::positive(var) : Lit::negative(var);
  }

  void save(Lit lit) { phases_[lit.var()].saved = truth_of(lit); }
  void set(Lit lit) {
    save(lit);
    phases_[lit.var()].target = Truth::Unknown;
  }
  void set_sign(Var var, int sign) { phases_[var].sign = static_cast<Truth>(std::clamp(sign, -1, 1)); }

  void offer_target(std::span<const Lit> consistent) {
    if (consistent.size() <= target_size_) return;
    for (const Lit lit : consistent.subspan(copied_)) phases_[lit.var()].target = truth_of(lit);
    copied_ = target_size_ = consistent.size();
  }
  void remember_model(std::span<const Lit> model) {
    for (Phase& phase : phases_) phase.model = Truth::False;
    for (const Lit lit : model) phases_[lit.var()].model = truth_of(lit);
  }

  void on_backtrack(size_t trail_size) { copied_ = std::min(copied_, trail_size); }

  // Lets a new target form, starting from the old one.
  void forget_target() {
    for (Phase& phase : phases_) {
      if (phase.target != Truth::Unknown) phase.saved = phase.target;
      phase.target = Truth::Unknown;
    }
    copied_ = target_size_ = 0;
  }

 private:
  struct Phase {
    Truth sign = Truth::Unknown;
    Truth target = Truth::Unknown;
    Truth saved = Truth::False;
    Truth model = Truth::Unknown;
  };

  static Truth truth_of(Lit lit) { return lit.is_negative() ? Truth::False : Truth::True; }

  Array<Phase> phases_;
  size_t target_size_ = 0;
  size_t copied_ = 0;  // so much of the trail is in the target already
};

}  // namespace arete::search
