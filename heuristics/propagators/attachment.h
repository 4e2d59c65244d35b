// One user propagator on one engine: tells it of its watched literals, and answers its questions.
#pragma once

#include "heuristics/propagators/numbering.h"

namespace arete::heuristics {

class Attachment final : public search::Propagator, private Propagation {
 public:
  Attachment(search::Engine& engine, Numbering& numbering, Registry& registry, size_t entry);

  void init();
  bool decides() const { return wants_decisions_; }
  search::Lit decide(search::Lit fallback);  // kNoLit for none

  void propagate() override;
  void undo(uint32_t level, size_t trail_size) override;
  bool check() override;

 private:
  struct Level {
    uint32_t number;
    size_t first_change;
  };

  SolverLiteral literal(const Symbol& atom) override;
  bool add_at_least(SolverLiteral condition, std::span<const WeightedSolverLiteral> terms,
                    int64_t bound) override;
  SolverLiteral add_literal() override;
  void set_watch(SolverLiteral literal, bool watches) override;
  bool has_watch(SolverLiteral literal) const override;
  void want_fixpoints() override { wants_fixpoints_ = true; }
  void want_decisions() override { wants_decisions_ = true; }
  bool add_clause(std::span<const SolverLiteral> clause, bool is_locked) override;
  bool propagate_clauses() override { return solver_.propagate_clauses(); }
  bool has_literal(SolverLiteral literal) const override { return numbering_.has(literal); }
  std::optional<bool> value(SolverLiteral literal) const override;
  std::optional<uint32_t> level_of(SolverLiteral literal) const override;
  uint32_t level() const override { return undoing_.value_or(solver_.level()); }
  uint32_t root_level() const override { return std::min(level(), solver_.root_level()); }
  SolverLiteral decision(uint32_t level) const override;
  std::vector<SolverLiteral> variables() const override;
  std::vector<SolverLiteral> trail() const override;
  bool has_conflict() const override { return solver_.in_conflict(); }
  bool is_total() const override {
    return is_checking_ || solver_.trail().size() == solver_.variable_count();
  }

  void require_init(const char* what) const;
  void note_level();

  search::Engine& engine_;
  search::Solver& solver_;
  Numbering& numbering_;
  Registry& registry_;
  size_t entry_;
  std::shared_ptr<arete::Propagator> user_;
  boost::unordered_flat_map<uint32_t, std::vector<SolverLiteral>> watches_;  // by Lit::index
  std::vector<SolverLiteral> changes_;                                       // that it has been told of
  std::vector<Level> levels_;
  size_t cursor_ = 0;
  std::optional<size_t> fixpoint_at_;  // the size of the trail
  std::optional<uint32_t> undoing_;
  bool is_in_init_ = false;
  bool is_checking_ = false;
  bool wants_fixpoints_ = false;
  bool wants_decisions_ = false;
};

}  // namespace arete::heuristics
