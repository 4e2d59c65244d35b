// The trail: which literals are true, in what order, on which level and why.
#pragma once

#include <cstdint>
#include <span>

#include "base/storage/array.h"
#include "search/core/lit.h"

namespace arete::search {

// Not a character type, so that storing one does not make the compiler reload every pointer.
enum class Truth : int8_t { False = -1, Unknown = 0, True = 1 };

using ClauseRef = uint32_t;
constexpr ClauseRef kNoClause = UINT32_MAX;

struct Reason {
  // Values from Explained upwards also number the propagator that explains.
  enum Kind : uint32_t { Decided, Unit, Binary, Long, Stacked, Explained };

  static Reason binary(Lit other) { return {Binary, other}; }
  static Reason with_data(uint32_t kind, uint32_t data) { return {kind, Lit::from_index(data)}; }
  static Reason clause(ClauseRef ref) { return with_data(Long, ref); }
  uint32_t data() const { return word.index(); }

  uint32_t kind = Decided;
  Lit word;  // the false literal of a binary clause, else data()
};

class Assignment {
 public:
  struct Level {
    uint32_t trail_start;
    Lit decision;
    bool flippable;
  };

  void add_variable() {
    truth_.push_back(Truth::Unknown);
    truth_.push_back(Truth::Unknown);
    origins_.push_back({});
  }
  uint32_t variable_count() const { return static_cast<uint32_t>(origins_.size()); }

  const Truth* truths() const { return truth_.data(); }  // by Lit::index
  bool is_true(Lit lit) const { return truth_[lit.index()] == Truth::True; }
  bool is_false(Lit lit) const { return truth_[lit.index()] == Truth::False; }
  bool is_assigned(Var var) const { return truth_[Lit::positive(var).index()] != Truth::Unknown; }
  uint32_t level_of(Var var) const { return origins_[var].level; }
  uint32_t position_of(Var var) const { return origins_[var].position; }  // on the trail
  const Reason& reason(Var var) const { return origins_[var].reason; }
  void set_reason(Var var, Reason reason) { origins_[var].reason = reason; }

  uint32_t level() const { return level_; }
  const Level& at(uint32_t level) const { return levels_[level - 1]; }
  std::span<const Lit> trail() const { return trail_; }
  size_t trail_size_at(uint32_t level) const {
    return level < level_ ? levels_[level].trail_start : trail_.size();
  }

  void assign(Lit lit, Reason reason) {
    ARETE_CHECK(!is_assigned(lit.var()), "a variable is assigned once");
    truth_[lit.index()] = Truth::True;
    truth_[(~lit).index()] = Truth::False;
    origins_[lit.var()] = {level_, static_cast<uint32_t>(trail_.size()), reason};
    trail_.push_back(lit);
  }

  // With kTrue the level stays empty.
  void decide(Lit lit, bool flippable) {
    levels_.push_back({static_cast<uint32_t>(trail_.size()), lit, flippable});
    ++level_;
    if (lit != kTrue) assign(lit, {});
  }

  template <class Visit>
  void undo_above(uint32_t level, const Visit& on_unassign) {
    const size_t kept = trail_size_at(level);
    for (const Lit lit : trail().subspan(kept)) {
      truth_[lit.index()] = truth_[(~lit).index()] = Truth::Unknown;
      on_unassign(lit);
    }
    trail_.truncate(kept);
    levels_.truncate(level);
    level_ = level;
  }

 private:
  struct Origin {
    uint32_t level = 0;
    uint32_t position = 0;
    Reason reason;
  };

  Array<Truth> truth_;
  Array<Origin> origins_;
  Array<Lit> trail_;
  Array<Level> levels_;
  uint32_t level_ = 0;
};

}  // namespace arete::search
