// Connects a Heuristic to the search. All its callbacks run between propagation and the next decision,
// where it is safe to add atoms and nogoods; what happens elsewhere is queued until then.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>
#include <variant>
#include <vector>

#include "arete/heuristic.h"
#include "search/core/scope.h"
#include "search/engine/engine.h"

namespace arete::heuristics {

class Procedural final : public Search {
 public:
  Procedural(search::Engine& engine, Heuristic& heuristic);

  void note_changes(std::span<const search::AtomId> changes);
  // Decision::Kind::None leaves this decision to others.
  search::Decision decide();
  // One of the decisions that were left to others has been made.
  void count_fallback() { fallbacks_ -= fallbacks_ > 0 ? 1 : 0; }
  void on_conflict(std::span<const search::Lit> learned);
  void on_restart();
  bool has_given_up() const { return fallbacks_ == kForever; }
  // Takes back its constraints.
  void retire() { scope_.close(); }
  const AtomLiteral& last_choice() const { return choices_.back().literal; }

  bool has_predicate(const std::string& name, uint32_t arity) const override;
  std::vector<Symbol> facts(const std::string& name, uint32_t arity) const override;
  void subscribe(const std::string& name, uint32_t arity) override;
  AtomId atom(const Symbol& symbol) override;
  Symbol symbol(AtomId atom) const override;
  std::optional<bool> value(AtomId atom) const override;
  uint64_t conflicts() const override { return engine_.solver().counters().conflicts; }
  bool cancelled() const override { return engine_.fixed().runtime().interrupt.requested(); }
  void choose(AtomLiteral literal) override;
  void unroll(std::optional<AtomId> atom) override;
  void fall_back(int64_t choices, std::span<const Preference> preferences) override;
  void add_constraint(std::span<const AtomLiteral> literals) override;

 private:
  static constexpr AtomId kNoId = UINT32_MAX;
  static constexpr int64_t kForever = -1;

  enum class Phase : uint8_t { Starting, Listening, Choosing };
  struct Entry {
    Value term;
    search::Lit lit;
    std::optional<bool> reported;
    bool is_changed = false;
  };
  struct Subscription {
    parse::PredicateId predicate;
    rete::Row announced = 0;
  };
  struct Choice {
    AtomLiteral literal;
    uint32_t level;
  };
  struct Conflict {
    std::optional<AtomLiteral> culprit;
    std::vector<AtomLiteral> nogood;
  };
  struct Unroll {
    std::optional<AtomId> atom;
  };
  struct FallBack {
    int64_t choices;
    std::vector<Preference> preferences;
  };
  using Command = std::variant<AtomLiteral, Unroll, FallBack, std::vector<search::Lit>>;

  // procedural_search.cpp
  std::optional<parse::PredicateId> find_predicate(const std::string& name, uint32_t arity) const;
  AtomId id_of(Value term, search::AtomId atom);
  const Entry& entry(AtomId atom) const;
  search::Lit lit_of(AtomLiteral literal) const {
    return literal.truth ? entry(literal.atom).lit : ~entry(literal.atom).lit;
  }
  void give(Command command);

  void report_events();
  void report_changes();
  void forget_undone_choices();
  void drop_queued_choices();
  std::optional<search::Decision> carry_out(const AtomLiteral& literal);
  std::optional<search::Decision> carry_out(const Unroll& unroll);
  std::optional<search::Decision> carry_out(const FallBack& fall_back);
  std::optional<search::Decision> carry_out(const std::vector<search::Lit>& clause);

  search::Engine& engine_;
  Heuristic& heuristic_;
  search::Scope scope_;
  Phase phase_ = Phase::Starting;
  std::vector<Entry> entries_;
  boost::unordered_flat_map<Value, AtomId> by_term_;
  Array<AtomId> subscribed_ids_;  // by search::AtomId
  Array<AtomId> by_variable_;
  std::vector<Subscription> subscriptions_;
  std::vector<AtomId> changed_;
  std::vector<std::optional<Conflict>> events_;  // empty for a restart
  std::deque<Command> commands_;
  std::vector<Choice> choices_;
  int64_t fallbacks_ = 0;
  bool was_refused_ = false;
};

}  // namespace arete::heuristics
