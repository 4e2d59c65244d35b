// The founded marks. An atom is founded when it is true and an instance with a true body, whose positive
// atoms are founded, derives it: T in a directive's signs, where true but not yet founded is M.
//
// Only founded atoms enter the network. So it never instantiates what full grounding would not, and a
// loop cannot support itself. Closed predicates need no marks, since the unfounded-set check vouches for
// them: unless a directive wants to tell T from M, they count as founded once true.
#pragma once

#include <memory>
#include <vector>

#include "rete/network.h"
#include "search/lazy/atom_table.h"

namespace arete::search {

constexpr parse::Truths kUnassigned = 8;

class Foundation {
 public:
  // `marked`: the predicates whose rules the network runs. All open ones, and some closed ones.
  Foundation(AtomTable& atoms, Solver& solver, rete::Network& network, std::vector<bool> marked);

  bool is_marked(PredicateId predicate) const { return marked_[predicate]; }
  // The predicate's founded atoms, tagged with their AtomId. Ask for the first time before start().
  rete::Memory& founded_atoms(PredicateId predicate);
  size_t bytes(PredicateId predicate) const {
    return stores_[predicate] ? stores_[predicate]->memory.bytes() : 0;
  }
  void start();

  bool is_founded(AtomId atom) const { return has(atom, kIsFounded); }
  // A choice rule with a true body allows the atom: it is founded as soon as it is true.
  bool is_allowed(AtomId atom) const { return has(atom, kIsAllowed); }
  parse::Truths truth(AtomId atom) const;

  void found(AtomId atom);  // it must be true
  void allow(AtomId atom);
  void on_assigned(AtomId atom);
  void undo(uint32_t level);

  // Open atoms that became true without being founded, oldest first. Some are founded by now.
  struct Entry {
    AtomId atom;
    uint32_t level;
  };
  const std::vector<Entry>& required() const { return required_; }

  // For heuristics: a log of the atoms of some predicates whose truth or applicability may have changed.
  void watch(PredicateId predicate);
  bool has_watchers() const { return has_watchers_; }
  void note(AtomId atom) {
    if (has_watchers_ && watched_[atoms_.predicate(atom)] && !has(atom, kIsNoted)) log_change(atom);
  }
  void take_changes(std::vector<AtomId>& changes);

 private:
  static constexpr uint8_t kIsFounded = 1;
  static constexpr uint8_t kIsAllowed = 2;
  static constexpr uint8_t kIsNoted = 4;

  struct Store {
    rete::Memory memory;
    rete::Network::Feed* feed = nullptr;
  };

  bool has(AtomId atom, uint8_t flag) const { return atom < flags_.size() && (flags_[atom] & flag) != 0; }
  void set(AtomId atom, uint8_t flag) { flags_.reach(atom) |= flag; }
  void log_change(AtomId atom);

  AtomTable& atoms_;
  Solver& solver_;
  rete::Network& network_;
  std::vector<bool> marked_;
  std::vector<std::unique_ptr<Store>> stores_;
  Array<uint8_t> flags_;
  Array<Entry> founded_;
  Array<Entry> allowed_;
  std::vector<Entry> required_;
  bool started_ = false;
  bool has_watchers_ = false;
  std::vector<bool> watched_;
  std::vector<AtomId> changes_;
};

}  // namespace arete::search
