// Conditions on the current assignment, for standing queries whose matches come and go.
//
// The queries read memories that only grow: an atom enters when it first has one of the wanted signs. So
// backtracking never runs a query again. A match remembers the cells of its literals, and is alive while
// each cell has an accepted truth. All of this catches up once per decision, from the net change.
#pragma once

#include <deque>
#include <functional>
#include <vector>

#include "search/engine/engine.h"

namespace arete::heuristics {

using parse::PredicateId;
using parse::Truths;

// Something with a truth: an atom, or a flag that the heuristics set themselves.
using Cell = uint32_t;
constexpr Cell kNoCell = UINT32_MAX;
constexpr Cell cell_of(search::AtomId atom) {
  return atom << 1;
}

constexpr bool is_atom(Cell cell) {
  return (cell & 1) == 0;
}
constexpr search::AtomId atom_of(Cell cell) {
  return cell >> 1;
}

// Where a match has the literals of a condition.
struct Condition {
  struct Part {
    Truths accepted;
    uint32_t offset;
    std::optional<PredicateId> predicate;  // with it the match has arguments, without it the cell
  };
  std::vector<Part> parts;
};

class LiveAtoms {
 public:
  using Listener = std::function<void(uint32_t subject, bool alive)>;

  explicit LiveAtoms(search::Engine& engine);

  search::Engine& engine() const { return engine_; }
  rete::Network& network() { return network_; }

  // Completes a query with the body's literals. Tagged patterns that it already has are conditions on
  // flags, except the first `own_tags`.
  Condition add_literals(const parse::Body& body, rete::Query& query, size_t own_tags = 0);
  // The same for a query that is run whenever its matches are wanted. It tests the literals as it goes, and
  // names no atom. Returns the tests.
  struct Test {
    PredicateId predicate = 0;
    Truths accepted = 0;
  };
  std::vector<Test> add_tests(const parse::Body& body, rete::Query& query);
  Cell cell(const Condition::Part& part, const Value* match) const {
    if (!part.predicate) return rete::tag_of(match[part.offset]);
    return cell_of(engine_.atoms().intern(*part.predicate, match + part.offset));
  }
  Truths truth(Cell cell) const { return is_atom(cell) ? engine_.truth(atom_of(cell)) : flags_[cell >> 1]; }

  Cell add_flag();
  void set_flag(Cell flag, bool value);

  // The listener hears at once if the match is alive, and then of each change.
  uint32_t add_listener(Listener listener);
  void follow(const Condition& condition, const Value* match, uint32_t listener, uint32_t subject);

  void update(std::span<const search::AtomId> changes);
  // Hears of each cell that has changed, or whose atom may have become applicable.
  void set_observer(std::function<void(Cell)> observer) { observer_ = std::move(observer); }

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  struct Seen {
    // Takes a row of the predicate's known atoms. False when it is there already.
    bool add(const search::AtomTable& atoms, PredicateId predicate, rete::Row row);

    Truths truths;
    rete::Memory memory;
    std::vector<bool> has_row;
  };
  struct Followed {
    uint32_t listener;
    uint32_t subject;
    uint32_t failing;
  };
  struct Use {
    uint32_t match;
    uint32_t next;
    Truths accepted;
    bool holds;
  };

  rete::Memory& seen(PredicateId predicate, Truths truths);
  void add_fixed_literal(const parse::Literal& literal, Truths accepted, bool binds, rete::Query& query);
  void on_change(Cell cell);

  search::Engine& engine_;
  rete::Network network_;
  std::deque<Seen> memories_;
  std::vector<std::vector<Seen*>> memories_of_;  // by predicate
  std::vector<Truths> flags_;
  std::vector<Listener> listeners_;
  Array<Followed> followed_;
  Array<Use> uses_;
  Array<uint32_t> first_use_;  // by cell
  std::function<void(Cell)> observer_;
};

}  // namespace arete::heuristics
