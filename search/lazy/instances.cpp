#include "search/lazy/instances.h"

#include <algorithm>
#include <stdexcept>

namespace arete::search {

bool Instances::add(bool is_choice, AtomId head, std::span<const Lit> body, size_t undecided) {
  ARETE_CHECK(std::ranges::all_of(body.subspan(undecided), [&](Lit lit) { return solver_.is_true(lit); }),
              "an instance lists its undecided literals first");
  if (undecided == 0) return fire(is_choice, head, body);
  const bool head_is_false = atoms_.is_false(head);
  if (head_is_false && is_choice) return true;
  if (head_is_false && undecided == 1) return block(head, body, body[0]);
  if (literals_.size() + watches_.size() + 2 * body.size() >= kNoWatch) {
    throw std::length_error("more rule instances are waiting than Arete can number (2^32 literals)");
  }

  waiting_.push_back({head, solver_.level(), static_cast<uint32_t>(literals_.size()),
                      static_cast<uint32_t>(body.size()), static_cast<uint32_t>(undecided), 0, is_choice});
  literals_.append(body);
  for (const Lit lit : body.first(undecided)) {
    watch(lit.var());
    agenda_.add(lit.var());
  }
  if (!head_is_false) {
    watch(atoms_.literal(head).var());
    foundation_.note(head);
  }
  return true;
}

void Instances::watch(Var var) {
  watches_.push_back({var, static_cast<uint32_t>(waiting_.size() - 1), first_watch_.reach(var, kNoWatch)});
  first_watch_[var] = static_cast<uint32_t>(watches_.size() - 1);
}

bool Instances::on_assigned(Var var) {
  for (uint32_t at = first_watch(var); at != kNoWatch; at = watches_[at].next) {
    if (!revisit(waiting_[watches_[at].instance])) return false;
  }
  return true;
}

bool Instances::revisit(Waiting& instance) {
  const std::span<const Lit> body = body_of(instance);
  Lit last = kNoLit;
  uint32_t at = instance.cursor;
  for (uint32_t step = 0; step < instance.watched; ++step, at = at + 1 == instance.watched ? 0 : at + 1) {
    if (solver_.is_true(body[at])) continue;
    if (last == kNoLit) instance.cursor = at;
    if (solver_.is_false(body[at]) || (last != kNoLit && last != body[at])) return true;
    last = body[at];
  }
  if (last == kNoLit) return fire(instance.is_choice, instance.head, body);
  return instance.is_choice || !atoms_.is_false(instance.head) || block(instance.head, body, last);
}

bool Instances::fire(bool is_choice, AtomId head, std::span<const Lit> body) {
  const Lit lit = atoms_.literal(head);
  if (is_choice) {
    foundation_.allow(head);
    if (!solver_.is_assigned(lit.var())) agenda_.add(lit.var());
    return true;
  }
  if (!solver_.is_true(lit) && !solver_.imply(lit, body)) return false;
  foundation_.found(head);
  return true;
}

// The head is false, so the one literal that is not true yet must be false.
bool Instances::block(AtomId head, std::span<const Lit> body, Lit last) {
  reason_.clear();
  std::remove_copy(body.begin(), body.end(), std::back_inserter(reason_), last);
  if (head != kUnderivableAtom) reason_.push_back(~atoms_.literal(head));
  return solver_.imply(~last, reason_);
}

// An instance that the variable had blocked may be applicable again.
void Instances::on_unassigned(Var var) {
  for (uint32_t at = first_watch(var); at != kNoWatch; at = watches_[at].next) {
    const AtomId head = waiting_[watches_[at].instance].head;
    if (head != kUnderivableAtom) foundation_.note(head);
  }
}

void Instances::undo(uint32_t level) {
  for (; !waiting_.empty() && waiting_.back().level > level; waiting_.pop_back()) {
    literals_.truncate(waiting_.back().first_literal);
  }
  for (; !watches_.empty() && watches_.back().instance >= waiting_.size(); watches_.pop_back()) {
    first_watch_[watches_.back().var] = watches_.back().next;
  }
}

bool Instances::is_applicable(AtomId atom, std::vector<Lit>* missing) const {
  if (missing != nullptr) missing->clear();
  if (foundation_.is_allowed(atom)) return true;
  for (uint32_t at = first_watch(atoms_.literal(atom).var()); at != kNoWatch; at = watches_[at].next) {
    const Waiting& instance = waiting_[watches_[at].instance];
    if (instance.head != atom) continue;
    const std::span<const Lit> watched = body_of(instance).first(instance.watched);
    if (std::any_of(watched.begin(), watched.end(), [&](Lit lit) { return solver_.is_false(lit); })) continue;
    if (missing != nullptr) {
      std::remove_copy_if(watched.begin(), watched.end(), std::back_inserter(*missing),
                          [&](Lit lit) { return solver_.is_true(lit); });
    }
    return true;
  }
  return false;
}

}  // namespace arete::search
