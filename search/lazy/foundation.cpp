#include "search/lazy/foundation.h"

namespace arete::search {

Foundation::Foundation(AtomTable& atoms, Solver& solver, rete::Network& network, std::vector<bool> marked)
    : atoms_(atoms),
      solver_(solver),
      network_(network),
      marked_(std::move(marked)),
      stores_(marked_.size()),
      watched_(marked_.size()) {
  set(kFactAtom, kIsFounded);
}

rete::Memory& Foundation::founded_atoms(PredicateId predicate) {
  std::unique_ptr<Store>& store = stores_[predicate];
  if (store) return store->memory;
  ARETE_CHECK(!started_, "the memories of founded atoms are made before the start");
  const rete::Memory& known = atoms_.known(predicate);
  store = std::make_unique<Store>(Store{rete::Memory(known.arity(), predicate)});
  for (rete::Row row = 0; row < known.size(); ++row) {
    if (known.tag(row) == kFactAtom) store->memory.append(known.row(row));
  }
  atoms_.follow(predicate);
  return store->memory;
}

void Foundation::start() {
  started_ = true;
  for (PredicateId predicate = 0; predicate < stores_.size(); ++predicate) {
    if (marked_[predicate]) atoms_.follow(predicate);
    if (stores_[predicate]) stores_[predicate]->feed = network_.feed(stores_[predicate]->memory);
  }
}

parse::Truths Foundation::truth(AtomId atom) const {
  if (atoms_.is_false(atom)) return parse::kFalse;
  if (!atoms_.is_true(atom)) return kUnassigned;
  return is_founded(atom) || !marked_[atoms_.predicate(atom)] ? parse::kFounded : parse::kMustBeTrue;
}

void Foundation::found(AtomId atom) {
  if (is_founded(atom)) return;
  ARETE_CHECK(atoms_.is_true(atom), "only a true atom is founded");
  set(atom, kIsFounded);
  founded_.push_back({atom, solver_.level()});
  note(atom);
  if (Store* store = stores_[atoms_.predicate(atom)].get()) {
    store->memory.set_tag(store->memory.append(atoms_.arguments(atom).data()), atom);
    store->memory.prefetch_slots(store->memory.size() - 1);
    network_.grew(store->feed);
  }
}

void Foundation::allow(AtomId atom) {
  if (atoms_.is_true(atom)) return found(atom);
  if (is_allowed(atom) || atoms_.is_false(atom)) return;
  set(atom, kIsAllowed);
  allowed_.push_back({atom, solver_.level()});
  note(atom);
}

void Foundation::on_assigned(AtomId atom) {
  note(atom);
  if (is_founded(atom) || !atoms_.is_true(atom)) return;
  const PredicateId predicate = atoms_.predicate(atom);
  if (marked_[predicate] ? is_allowed(atom) : stores_[predicate] != nullptr) {
    found(atom);
  } else if (atoms_.is_open(predicate)) {
    required_.push_back({atom, solver_.level()});
  }
}

void Foundation::undo(uint32_t level) {
  for (; !founded_.empty() && founded_.back().level > level; founded_.pop_back()) {
    const AtomId atom = founded_.back().atom;
    flags_[atom] &= ~kIsFounded;
    note(atom);
    if (Store* store = stores_[atoms_.predicate(atom)].get()) {
      store->memory.truncate(store->memory.size() - 1);
      rete::Network::shrank(store->feed);
    }
  }
  for (; !allowed_.empty() && allowed_.back().level > level; allowed_.pop_back()) {
    flags_[allowed_.back().atom] &= ~kIsAllowed;
  }
  while (!required_.empty() && required_.back().level > level) required_.pop_back();
}

void Foundation::watch(PredicateId predicate) {
  has_watchers_ = true;
  watched_[predicate] = true;
  atoms_.follow(predicate);
}

void Foundation::log_change(AtomId atom) {
  set(atom, kIsNoted);
  changes_.push_back(atom);
}

void Foundation::take_changes(std::vector<AtomId>& changes) {
  changes.clear();
  changes.swap(changes_);
  for (const AtomId atom : changes) flags_[atom] &= ~kIsNoted;
}

}  // namespace arete::search
