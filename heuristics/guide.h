// Who decides: a procedural heuristic first, then the best applicable directive, then the default heuristic
// as the modifiers have tuned it.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "heuristics/directives/directives.h"
#include "heuristics/modifiers/modifiers.h"
#include "heuristics/procedural/procedural.h"
#include "search/engine/leader.h"

namespace arete::heuristics {

struct DirectiveCount {
  uint64_t decisions = 0;
  uint64_t undone = 0;
};

struct Guidance {
  Heuristic* heuristic = nullptr;
  bool ties_by_activity = false;
  std::function<void(std::string_view)> trace;
  std::vector<DirectiveCount> counts;  // by directive, over all engines of a solve
};

class Guide : public search::Leader {
 public:
  // Null when nothing guides or traces the search.
  static std::unique_ptr<Guide> make(search::Engine& engine, Guidance& guidance);
  Guide(search::Engine& engine, Guidance& guidance);

  search::Decision decide() override;
  void on_conflict(std::span<const search::Lit> learned) override;
  void on_restart() override;
  void set_lead(search::Lead lead) override;
  bool has_plan() const override { return procedural_ || !engine_.fixed().program().directives.empty(); }
  std::vector<search::Lit> preferences() const override { return modifiers_.preferences(); }
  void retire() override;

  // For tests: hears what the directives advise at each decision that is theirs to make.
  std::function<void(const std::optional<Advice>&)> on_advice;

 private:
  struct Made {
    uint32_t directive;
    uint32_t level;
    search::Lit lit;
  };

  void set_restarts();
  void catch_up();
  search::Decision follow(const Advice& advice);
  search::Decision next_step();
  void trace_default(search::Lit lit);
  void trace(bool truth, const std::string& atom, const std::string& cause) const;
  std::string text_of(search::AtomId atom) const;

  search::Engine& engine_;
  Guidance& guidance_;
  LiveAtoms live_;
  Directives directives_;
  Modifiers modifiers_;
  std::optional<Procedural> procedural_;
  std::vector<search::AtomId> changes_;
  std::vector<search::Lit> steps_;  // what is left of applying a rule, last first
  std::vector<Made> made_;
  search::Lead lead_ = search::Lead::All;
};

}  // namespace arete::heuristics
