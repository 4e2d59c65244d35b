// The public Model over the engine's current assignment.
#pragma once

#include <vector>

#include "arete/solver.h"
#include "search/answer_sets.h"

namespace arete::api {

std::vector<int64_t> plain_costs(const search::Costs& costs);

class ModelView final : public Model {
 public:
  ModelView(search::FixedPart& fixed, const search::AnswerSets& answers);

  // Call at each new answer set.
  void refresh();

  uint64_t number() const override {
    return answers_.optimal_count() > 0 && !answers_.is_ranking() ? answers_.optimal_count()
                                                                  : answers_.count();
  }
  std::vector<Symbol> symbols() const override;
  std::vector<Symbol> atoms() const override;
  void for_each_text(const std::function<void(std::string_view)>& visit) const override;
  bool contains(const Symbol& atom) const override;
  const std::vector<int64_t>& costs() const override { return costs_; }
  bool optimality_proven() const override { return answers_.is_optimal(); }
  std::vector<Symbol> terms() const override;
  std::vector<int64_t> levels() const override;

 private:
  bool is_reported(parse::PredicateId predicate, rete::Row row) const;
  bool is_reported_atom(Value term, bool only_shown) const;
  template <class OnAtom, class OnTerm>
  void for_each_shown(const OnAtom& on_atom, const OnTerm& on_term) const;

  search::FixedPart& fixed_;
  Terms& terms_;
  const search::AnswerSets& answers_;
  std::vector<parse::PredicateId> shown_;
  std::vector<int64_t> costs_;
};

}  // namespace arete::api
