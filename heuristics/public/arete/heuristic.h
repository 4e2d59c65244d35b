// Procedural heuristics: code that follows the search and tells it what to decide.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "arete/symbol.h"

namespace arete {

// An atom's number within one search: small, dense and stable.
using AtomId = uint32_t;

struct AtomLiteral {
  AtomId atom = 0;
  bool truth = true;
  friend bool operator==(const AtomLiteral&, const AtomLiteral&) = default;
};

// A hint for the default heuristic.
struct Preference {
  AtomId atom = 0;
  double activity = 0;  // added to the atom's activity
  double factor = 1;    // scales what conflicts add to it
  int sign = 0;         // positive: try true first; negative: try false first
};

// The search as a heuristic sees it, during its callbacks only. Misuse throws Error.
class Search {
 public:
  // Whether the program mentions the predicate. A name may begin with '-'.
  virtual bool has_predicate(const std::string& name, uint32_t arity) const = 0;
  // The predicate's atoms that hold before any decision.
  virtual std::vector<Symbol> facts(const std::string& name, uint32_t arity) const = 0;
  // Asks for on_atom, on_true and on_unrolled about this predicate. Only in on_start.
  virtual void subscribe(const std::string& name, uint32_t arity) = 0;

  // The atom need not have been instantiated. One that the program cannot derive is, or turns out, false.
  virtual AtomId atom(const Symbol& symbol) = 0;
  virtual Symbol symbol(AtomId atom) const = 0;
  virtual std::optional<bool> value(AtomId atom) const = 0;
  virtual uint64_t conflicts() const = 0;
  // Whether the solve was cancelled. A callback that runs long should ask, and then return; it owes no
  // command.
  virtual bool cancelled() const = 0;

  // The commands, for on_choice_required, which must give at least one. They take effect in order.

  // Queues a decision. A queued literal that is true by its turn is skipped; one that is false is reported
  // to on_inconsistent_choice. That, a conflict and a restart each empty the queue.
  virtual void choose(AtomLiteral literal) = 0;
  void choose(std::span<const AtomLiteral> literals) {
    for (const AtomLiteral literal : literals) choose(literal);
  }
  // Undoes decisions until the atom is unassigned; without an atom, undoes them all.
  virtual void unroll(std::optional<AtomId> atom = {}) = 0;
  // Leaves the next `choices` decisions to the default heuristic, or all of them when it is not positive.
  virtual void fall_back(int64_t choices, std::span<const Preference> preferences = {}) = 0;
  // Forbids that all the literals hold together. No literals: there is no answer set.
  virtual void add_constraint(std::span<const AtomLiteral> literals) = 0;
  void add_constraint(std::initializer_list<AtomLiteral> literals) {
    add_constraint(std::span(literals.begin(), literals.size()));
  }

 protected:
  ~Search() = default;
};

// An exception from a callback ends the search and reaches the caller of Solver::solve.
class Heuristic {
 public:
  virtual ~Heuristic() = default;

  // Begins every search; atom numbers of an earlier one no longer count.
  virtual void on_start(Search& /*search*/) {}
  virtual void on_choice_required(Search& search) = 0;

  // For subscribed predicates: the net changes, delivered before each on_choice_required.
  virtual void on_atom(Search& /*search*/, AtomId /*atom*/) {}
  virtual void on_true(Search& /*search*/, AtomLiteral /*literal*/) {}
  virtual void on_unrolled(Search& /*search*/, AtomLiteral /*literal*/) {}

  // The heuristic's last choice was false already, or led to a conflict.
  virtual void on_inconsistent_choice(Search& /*search*/, AtomLiteral /*choice*/) {}
  // After backjumping from a conflict, with the heuristic's latest choice that still stands.
  virtual void on_conflict(Search& /*search*/, std::optional<AtomLiteral> /*last_valid_choice*/) {}
  // The literals of a learned nogood that are about atoms with an AtomId.
  virtual void on_nogood_learned(Search& /*search*/, std::span<const AtomLiteral> /*nogood*/) {}
  virtual void on_restart(Search& /*search*/) {}
  // The solve has ended without an exception.
  virtual void on_finish() {}
};

}  // namespace arete
