#include "search/repair/supports.h"

#include <algorithm>

#include "base/storage/grouped.h"
#include "search/core/clause_list.h"

namespace arete::search {
namespace {

constexpr size_t kMostSupportLiterals = 8'000'000;

class LiteralSets {
 public:
  void add(std::span<const Lit> literals) { sets_.emplace_back(literals.begin(), literals.end()); }
  void index(size_t literal_count) {
    with_ = Grouped<uint32_t>(literal_count, [&](const auto& add) {
      for (uint32_t number = 0; number < sets_.size(); ++number) {
        for (const Lit lit : sets_[number]) add(lit.index(), number);
      }
    });
  }

  size_t size() const { return sets_.size(); }
  const std::vector<Lit>& operator[](uint32_t number) const { return sets_[number]; }
  std::span<const uint32_t> with(Lit lit) const { return with_[lit.index()]; }

 private:
  std::vector<std::vector<Lit>> sets_;
  Grouped<uint32_t> with_;
};

class Supports {
 public:
  Supports(Solver& solver, const WeightConstraints& weights, const std::vector<bool>& is_chosen)
      : solver_(solver), is_chosen_(is_chosen), excluded_by_(size_t{solver.variable_count()} * 2, kNoLit) {
    std::vector<Lit> literals;
    weights.for_each_budget([&](int64_t left, std::span<const WeightedLit> terms) {
      if (terms.size() < 2 || 2 * terms.back().weight <= left) return;
      literals.clear();
      for (const WeightedLit& term : terms) literals.push_back(term.lit);
      at_most_one_.add(literals);
    });
    solver.for_each_long_clause(3, [&](std::span<const Lit> clause) {
      literals.clear();
      std::ranges::copy_if(clause, std::back_inserter(literals),
                           [&](Lit lit) { return !solver.is_false(lit); });
      const auto others = literals.end() - std::partition(literals.begin(), literals.end(),
                                                          [&](Lit lit) { return is_member(lit); });
      if (others == 0) at_least_one_.add(literals);
      if (others == 1 && literals.size() > 1 && !solver.is_true(literals.back())) gates_.add(literals);
    });
    at_most_one_.index(excluded_by_.size());
    at_least_one_.index(excluded_by_.size());
    hits_.resize(at_least_one_.size());
  }

  std::vector<Lit> find() {
    for (uint32_t number = 0; number < gates_.size() && clauses_.size() < kMostSupportLiterals; ++number) {
      solver_.interrupt().check();
      support(~gates_[number].back(), std::span(gates_[number]).first(gates_[number].size() - 1));
    }
    return std::move(clauses_);
  }

 private:
  bool is_member(Lit lit) const { return lit.index() < is_chosen_.size() && is_chosen_[lit.index()]; }

  // One of the inputs holds with the gate, so it also excludes their rivals.
  void exclude_rivals(Lit gate, std::span<const Lit> inputs) {
    for (const uint32_t set : at_most_one_.with(inputs[0])) {
      if (!std::ranges::all_of(
              inputs, [&](Lit input) { return std::ranges::count(at_most_one_.with(input), set) > 0; }))
        continue;
      for (const Lit rival : at_most_one_[set]) excluded_by_[rival.index()] = gate;
    }
    for (const Lit input : inputs) excluded_by_[input.index()] = kNoLit;
  }

  void support(Lit gate, std::span<const Lit> inputs) {
    exclude_rivals(gate, inputs);
    std::vector<uint32_t> touched;
    for (const Lit implied : solver_.implied_by(gate)) {
      excluded_by_[(~implied).index()] = gate;
      for (const uint32_t set : at_least_one_.with(~implied)) {
        if (++hits_[set] == 2) touched.push_back(set);
      }
    }
    for (const Lit implied : solver_.implied_by(gate)) {
      for (const uint32_t set : at_least_one_.with(~implied)) hits_[set] = 0;
    }
    for (const uint32_t set : touched) {
      std::ranges::copy_if(at_least_one_[set], std::back_inserter(clauses_),
                           [&](Lit member) { return excluded_by_[member.index()] != gate; });
      clauses_.insert(clauses_.end(), {~gate, kNoLit});
    }
  }

  Solver& solver_;
  const std::vector<bool>& is_chosen_;
  LiteralSets at_most_one_;
  LiteralSets at_least_one_;
  LiteralSets gates_;             // its inputs, then the negated gate
  std::vector<Lit> excluded_by_;  // by Lit::index
  std::vector<uint32_t> hits_;
  std::vector<Lit> clauses_;
};

}  // namespace

void add_supports(Solver& solver, const WeightConstraints& weights, const std::vector<bool>& is_chosen) {
  for_each_clause(Supports(solver, weights, is_chosen).find(),
                  [&](std::span<const Lit> clause) { solver.add_clause(clause); });
}

}  // namespace arete::search
