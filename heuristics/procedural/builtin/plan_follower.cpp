#include "heuristics/procedural/builtin/plan_follower.h"

namespace arete::builtin {
namespace {

// The length of each side's turn in the first round; the n-th round is n times as long.
constexpr uint64_t kTurnConflicts = 500;
// The default heuristic hands back this often, so that the end of its turn is noticed.
constexpr int64_t kChoicesPerFallBack = 32;

}  // namespace

void PlanFollower::on_start(Search& search) {
  rounds_ = round_ends_at_ = 0;
  is_following_ = is_last_round_ = false;
  read_problem(search);
}

void PlanFollower::on_choice_required(Search& search) {
  if (is_following_ && afterwards_ != Afterwards::Persist && search.conflicts() >= plan_ends_at_) {
    is_following_ = false;
    search.unroll(std::nullopt);
  } else if (!is_following_ && !is_last_round_ && search.conflicts() >= round_ends_at_) {
    begin_round(search);
    if (is_following_) {
      search.unroll(std::nullopt);
      return;
    }
  }
  if (is_following_ && choose_from_plan(search)) return;
  search.fall_back(is_last_round_ && !is_following_ ? 0 : kChoicesPerFallBack);
}

void PlanFollower::begin_round(Search& search) {
  const Plan plan = make_plan(search, ++rounds_);
  plan_.clear();
  for (const Symbol& atom : plan.atoms) plan_.push_back(search.atom(atom));
  is_following_ = !plan_.empty();
  is_last_round_ = plan.is_last || afterwards_ != Afterwards::Alternate;
  plan_ends_at_ = search.conflicts() + (is_following_ ? kTurnConflicts * rounds_ : 0);
  round_ends_at_ = plan_ends_at_ + kTurnConflicts * rounds_;
}

// What the search has ruled out is left to the default heuristic.
bool PlanFollower::choose_from_plan(Search& search) const {
  bool has_chosen = false;
  for (const AtomId atom : plan_) {
    if (search.value(atom)) continue;
    search.choose({atom, true});
    has_chosen = true;
  }
  return has_chosen;
}

}  // namespace arete::builtin
