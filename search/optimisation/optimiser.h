// Finds ever cheaper models, and proves that the last is optimal. The methods take turns, and share the
// bounds.
#pragma once

#include "search/optimisation/descent.h"
#include "search/optimisation/neighbourhoods.h"
#include "search/optimisation/schedule.h"

namespace arete::search {

struct MethodCounters {
  uint64_t work = 0;
  uint64_t models = 0;
  uint64_t lower_bounds = 0;
  bool has_proved = false;
};

class Optimiser {
 public:
  struct Settings {
    std::optional<MethodKind> only_method;
    std::optional<Ceiling> ceiling;
    bool is_last_question = true;
    std::function<void()> on_lower_bound;
    // May rule out the current model, which has these costs, and then says so.
    std::function<bool(const Costs&)> rejects;
  };

  Optimiser(Rounds& rounds, Settings settings, ByMethod<MethodCounters>& counters);

  // Call for each engine, and release() before it goes.
  void attach(Objective& objective);
  void release() { methods_.reset(); }
  // Step::Model is a better one. Step::Paused means that it is time to close more.
  Step improve();
  // Takes back all that holds only for better models, so that another question can follow.
  void close();

  const std::optional<Costs>& best() const { return best_; }
  // No model costs less, on any level up to the first on which it differs from the best.
  const std::optional<Costs>& lower_bound() const { return lower_; }

 private:
  struct Methods {
    Methods(const Arena& shared, const Incumbent& incumbent);

    Method& operator()(MethodKind kind);

    Arena arena;
    Descent descent;
    std::unique_ptr<Prover> prover;  // null where no lower bound can be proved
    Neighbourhoods neighbourhoods;
    // The activities of the methods that are not at work.
    ByMethod<std::vector<double>> activities{};
    MethodKind active = MethodKind::Descent;
  };
  struct Turn {
    MethodKind method;
    uint64_t begin;
    uint64_t end;
    std::optional<Costs> best;  // these two at its beginning
    std::optional<Costs> lower;
  };

  ByMethod<bool> able_methods() const;
  void begin_turn();
  void end_turn();
  bool are_bounds_near() const;
  double gain() const;
  bool take_model();
  void raise_lower_bound();

  Rounds& rounds_;
  Settings settings_;
  ByMethod<MethodCounters>& counters_;
  Schedule schedule_;
  std::optional<Ceiling> ceiling_;
  std::optional<Costs> best_;
  std::optional<Costs> lower_;
  std::optional<LevelCost> last_rise_;  // of the lower bound, on the highest level that it changed
  Incumbent incumbent_;
  std::optional<Methods> methods_;
  std::optional<Turn> turn_;
};

}  // namespace arete::search
