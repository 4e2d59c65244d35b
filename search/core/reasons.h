// Reads the reason of a literal as a clause, wherever it is kept: in the clause store, on a stack that
// backtracking truncates, or with a propagator that builds it on demand.
#pragma once

#include <span>
#include <stdexcept>
#include <vector>

#include "search/core/clause_store.h"
#include "search/core/extension.h"

namespace arete::search {

class Reasons {
 public:
  explicit Reasons(ClauseStore& clauses) : clauses_(clauses) {}

  Reason push(std::span<const Lit> true_literals, uint32_t level) {
    if (stack_.size() + true_literals.size() >= UINT32_MAX) {
      throw std::length_error("the reasons on the trail need more than 16 GB");
    }
    const auto start = static_cast<uint32_t>(stack_.size());
    if (marks_.empty() || marks_.back().level != level) marks_.push_back({level, start});
    stack_.push_back(Lit::from_index(static_cast<uint32_t>(true_literals.size())));
    for (const Lit lit : true_literals) stack_.push_back(~lit);
    return Reason::with_data(Reason::Stacked, start);
  }

  Reason defer(Propagator& propagator, uint32_t data) {
    uint32_t& slot = propagator.explainer_slot_;
    if (slot >= explainers_.size() || explainers_[slot] != &propagator) {
      slot = static_cast<uint32_t>(explainers_.size());
      explainers_.push_back(&propagator);
    }
    return Reason::with_data(Reason::Explained + slot, data);
  }

  void undo_above(uint32_t level) {
    for (; !marks_.empty() && marks_.back().level > level; marks_.pop_back())
      stack_.truncate(marks_.back().start);
  }

  // The false literals that imply `lit`; `lit` itself may be among them. May point into `reason` or `buffer`.
  std::span<const Lit> clause(Lit lit, const Reason& reason, std::vector<Lit>& buffer) {
    if (reason.kind == Reason::Binary) return {&reason.word, 1};
    if (reason.kind == Reason::Long) return clauses_[reason.data()].literals();
    if (reason.kind == Reason::Stacked)
      return {stack_.data() + reason.data() + 1, stack_[reason.data()].index()};
    if (reason.kind < Reason::Explained) return {};
    buffer.clear();
    explainers_[reason.kind - Reason::Explained]->explain(lit, reason.data(), buffer);
    for (Lit& cause : buffer) cause = ~cause;
    return buffer;
  }

 private:
  struct Mark {
    uint32_t level;
    uint32_t start;
  };

  ClauseStore& clauses_;
  Array<Lit> stack_;  // for each reason its size, then its literals
  Array<Mark> marks_;
  std::vector<Propagator*> explainers_;
};

}  // namespace arete::search
