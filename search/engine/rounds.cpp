#include "search/engine/rounds.h"

#include <algorithm>

#include "rete/stopwatch.h"
#include "search/checking/model_check.h"
#include "search/engine/opening.h"

namespace arete::search {

Rounds::Rounds(FixedPart& fixed, Strategy strategy, uint64_t seed, MakeLeader make_leader)
    : fixed_(fixed),
      strategy_(std::move(strategy)),
      seed_(seed),
      make_leader_(std::move(make_leader)),
      signs_(fixed) {}

void Rounds::start(bool may_sample) {
  samples_left_ = may_sample ? fixed_.runtime().tuning.samples : 0;
  sample_size_ = fixed_.runtime().tuning.sample_size;
  build(heritage_.further ? *std::exchange(heritage_.further, std::nullopt) : close());
}

Closure Rounds::close() {
  const rete::Stopwatch stopwatch(earlier_.grounding_seconds);
  patience_ = patience_in(round_, fixed_, strategy_);
  if (samples_left_ > 0) {
    std::optional<Closure> sample =
        close_sample(fixed_, signs_, strategy_, sample_size_, seed_ + samples_left_);
    samples_left_ = sample ? samples_left_ - 1 : 0;
    sample_size_ *= 4;
    sample_ends_at_ = fixed_.runtime().tuning.sample_patience;
    if (is_led(fixed_, strategy_)) {
      samples_left_ = 0;
      sample_ends_at_ = patience_.conflicts;
    }
    if (sample) return std::move(*sample);
  }
  return close_program(fixed_, signs_, strategy_, round_);
}

void Rounds::build(Closure closure) {
  earlier_ = effort();
  const rete::Stopwatch stopwatch(earlier_.grounding_seconds);
  std::optional<Lessons> lessons = std::exchange(heritage_.lessons, std::nullopt);
  if (engine_ && profile_) profile_->absorb(*engine_);
  if (engine_ && !engine_->closure().is_sample && fixed_.runtime().tuning.carry_over != 0)
    lessons.emplace(*engine_, &closure);
  leader_.reset();
  engine_.reset();
  const bool goes_on = heritage_.translation.solver != nullptr;
  if (goes_on) earlier_.search.add(heritage_.translation.solver->counters(), -1);
  engine_ = std::make_unique<Engine>(fixed_, signs_, strategy_, std::move(closure), seed_,
                                     std::move(heritage_.translation));
  enforced_ = 0;
  if (lessons) lessons->teach(*engine_);
  if (profile_) profile_->observe(*engine_);
  intern_assumptions();
  replace_leader();
  if (goes_on) return;
  has_repaired_ = open_search(*engine_, leader_ == nullptr && heritage_.answer.empty(), seed_);
  if (leader_ == nullptr && !heritage_.answer.empty()) follow_hints();
}

void Rounds::follow_hints() {
  std::vector<Lit> literals;
  for (const Value atom : heritage_.answer) {
    const std::optional<PredicateId> predicate = fixed_.find_predicate(atom, false);
    if (!predicate || fixed_.is_fixed(*predicate)) continue;
    const Lit lit = engine_->atoms().literal(engine_->intern(atom));
    if (lit.var() != kTrue.var()) literals.push_back(lit);
  }
  engine_->solver().start_with(literals);
}

void Rounds::replace_leader() {
  engine_->set_decider(nullptr);
  if (leader_) leader_->retire();
  leader_.reset();
  if (make_leader_) leader_ = make_leader_(*engine_);
  engine_->set_decider(leader_.get());
}

void Rounds::set_assumptions(std::vector<Assumption> assumptions) {
  assumptions_ = std::move(assumptions);
  if (engine_) intern_assumptions();
}

void Rounds::intern_assumptions() {
  assumed_.clear();
  for (const Assumption& assumption : assumptions_) assumed_.push_back(literal_of(assumption));
  assume_also({});
}

Lit Rounds::literal_of(const Assumption& assumption) {
  const auto& [atom, truth, predicate, literal] = assumption;
  AtomTable& atoms = engine_->atoms();
  const Lit lit =
      literal ? *literal
              : atoms.literal(predicate
                                  ? atoms.intern(*predicate, fixed_.runtime().terms.arguments_of(atom).data())
                                  : engine_->intern(atom));
  return truth ? lit : ~lit;
}

void Rounds::enforce_nogoods() {
  for (; enforced_ < nogoods_.size(); ++enforced_) {
    std::vector<Lit> clause;
    for (const Assumption& part : nogoods_[enforced_]) clause.push_back(~literal_of(part));
    for (const Lit lit : clause) engine_->pin(lit.var());
    engine_->solver().add_clause(clause);
  }
}

void Rounds::assume_also(std::span<const Lit> own) {
  assumed_.resize(assumptions_.size());
  assumed_.insert(assumed_.end(), own.begin(), own.end());
  engine_->solver().assume(assumed_);
}

std::vector<size_t> Rounds::blamed_assumptions() const {
  std::vector<Lit> core(engine_->solver().core().begin(), engine_->solver().core().end());
  std::ranges::sort(core);
  std::vector<size_t> blamed;
  for (size_t i = 0; i < assumptions_.size(); ++i) {
    if (std::ranges::binary_search(core, assumed_[i])) blamed.push_back(i);
  }
  return blamed;
}

std::vector<Lit> Rounds::blamed_own() const {
  std::vector<Lit> callers(assumed_.begin(), assumed_.begin() + static_cast<ptrdiff_t>(assumptions_.size()));
  std::ranges::sort(callers);
  std::vector<Lit> blamed;
  for (const Lit lit : engine_->solver().core()) {
    if (!std::ranges::binary_search(callers, lit)) blamed.push_back(lit);
  }
  return blamed;
}

// One conflict at a time, so that a profiler gets its turn.
Outcome Rounds::search(Limit limit) {
  enforce_nogoods();
  const uint64_t& choices = engine_->solver().counters().choices;
  const uint64_t last_choice = choices + std::min(limit.choices, UINT64_MAX - choices);
  for (;;) {
    const Outcome outcome = engine_->solver().search(conflicts() + 1, last_choice);
    if (outcome == Outcome::ConflictLimit && !work_at_first_conflict_) work_at_first_conflict_ = work();
    if (rete::Profiler* profiler = fixed_.runtime().profiler) profiler->poll();
    ARETE_CHECK(outcome != Outcome::Model || obeys_rules(fixed_, engine_->atoms()),
                "a model is an answer set");
    refutation_.reset();
    if (outcome == Outcome::Exhausted) refutation_.emplace();
    if (outcome == Outcome::Refuted && blamed_own().empty()) refutation_ = blamed_assumptions();
    if (engine_->closure().is_sample && outcome != Outcome::ConflictLimit) {
      if (outcome == Outcome::Model)
        sample_ends_at_ = 2 * conflicts() + fixed_.runtime().tuning.sample_patience;
      if (outcome == Outcome::Exhausted || (outcome == Outcome::Refuted && blamed_own().empty())) {
        sample_ends_at_ = 0;
        return Outcome::ConflictLimit;
      }
    }
    if (outcome != Outcome::ConflictLimit || choices >= last_choice || conflicts() >= limit.conflicts ||
        work() >= limit.work || is_time_to_close()) {
      return outcome;
    }
  }
}

bool Rounds::is_time_to_close() const {
  const SearchCounters& spent = engine_->solver().counters();
  if (engine_->closure().is_sample) return spent.conflicts >= sample_ends_at_;
  return !keeps_engine_ && round_ < kLastRound && strategy_.first_round == 0 &&
         engine_->closure().over_budget &&
         (spent.conflicts >= patience_.conflicts || spent.conflict_literals >= patience_.conflict_literals ||
          work() - work_at_first_conflict_.value_or(work()) >= patience_.work);
}

bool Rounds::close_more(const std::function<void()>& release) {
  const bool was_sample = engine_->closure().is_sample;
  if (!was_sample) ++round_;
  work_at_first_conflict_.reset();
  ARETE_CHECK(round_ <= kLastRound, "there is a further round");
  Closure larger = close();
  if (!was_sample && larger.instances <= engine_->closure().instances) return false;
  release();
  build(std::move(larger));
  return true;
}

std::optional<SearchProfile> Rounds::profile() const {
  std::optional<SearchProfile> so_far = profile_;
  if (so_far && engine_) so_far->absorb(*engine_);
  return so_far;
}

Effort Rounds::effort() const {
  Effort total = earlier_;
  if (engine_) total.search.add(engine_->solver().counters(), 1);
  return total;
}

}  // namespace arete::search
