#include "search/closed/minimality.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "search/core/clause_list.h"
#include "search/core/solver.h"
#include "search/core/weight_constraints.h"

namespace arete::search {
namespace {

// The first phase of a variable keeps its atom. Few atoms are then left out, which makes for short nogoods.
Lit kept(uint32_t atom) {
  return Lit::negative(atom + 1);
}

uint32_t atom_of(Lit lit) {
  return lit.var() - 1;
}

}  // namespace

void Reduct::add_rule(std::span<const uint32_t> heads, std::span<const uint32_t> body) {
  ARETE_CHECK(!heads.empty(), "a model satisfies its reduct");
  for (const uint32_t atom : heads) clauses_.push_back(kept(atom));
  for (const uint32_t atom : body) clauses_.push_back(~kept(atom));
  clauses_.push_back(kNoLit);
}

void Reduct::add_weight_rule(uint32_t head, int64_t bound, std::span<const WeightedAtom> body) {
  weight_rules_.push_back({head, bound, {body.begin(), body.end()}});
}

std::vector<std::vector<uint32_t>> Reduct::find_unfounded(const Interrupt& interrupt) const {
  boost::disjoint_sets_with_storage<> linked(atom_count_);
  for_each_clause(clauses_, [&](std::span<const Lit> clause) {
    for (const Lit lit : clause) linked.union_set(atom_of(clause[0]), atom_of(lit));
  });
  for (const WeightRule& rule : weight_rules_) {
    for (const WeightedAtom& term : rule.body) linked.union_set(rule.head, term.atom);
  }

  struct Piece {
    std::vector<uint32_t> atoms;
    Reduct reduct{0};
  };
  std::map<size_t, Piece> pieces;
  const auto piece_of = [&](uint32_t atom) -> Piece& { return pieces[linked.find_set(atom)]; };
  std::vector<uint32_t> places(atom_count_);
  for (uint32_t atom = 0; atom < atom_count_; ++atom) {
    Piece& piece = piece_of(atom);
    piece.atoms.push_back(atom);
    places[atom] = piece.reduct.atom_count_++;
  }
  for_each_clause(clauses_, [&](std::span<const Lit> clause) {
    std::vector<Lit>& clauses = piece_of(atom_of(clause[0])).reduct.clauses_;
    for (const Lit lit : clause) {
      const Lit placed = kept(places[atom_of(lit)]);
      clauses.push_back(lit == kept(atom_of(lit)) ? placed : ~placed);
    }
    clauses.push_back(kNoLit);
  });
  for (const WeightRule& rule : weight_rules_) {
    WeightRule& placed = piece_of(rule.head).reduct.weight_rules_.emplace_back(rule);
    placed.head = places[rule.head];
    for (WeightedAtom& term : placed.body) term.atom = places[term.atom];
  }

  std::vector<std::vector<uint32_t>> sets;
  for (const auto& [root, piece] : pieces) {
    std::vector<uint32_t> set = piece.reduct.find_one_set(interrupt);
    for (uint32_t& atom : set) atom = piece.atoms[atom];
    if (!set.empty()) sets.push_back(std::move(set));
  }
  return sets;
}

std::vector<uint32_t> Reduct::find_one_set(const Interrupt& interrupt) const {
  // A lone atom needs no solver: a clause with only that literal keeps it.
  if (atom_count_ == 1 && weight_rules_.empty()) {
    bool is_kept = false;
    for_each_clause(clauses_, [&](std::span<const Lit> clause) {
      is_kept = is_kept || std::ranges::count(clause, ~kept(0)) == 0;
    });
    return is_kept ? std::vector<uint32_t>() : std::vector<uint32_t>{0};
  }
  Solver solver(interrupt, 0);
  std::vector<Lit> some_left_out;
  for (uint32_t atom = 0; atom < atom_count_; ++atom) {
    solver.add_variable();
    some_left_out.push_back(~kept(atom));
  }
  solver.add_clause(some_left_out);
  for_each_clause(clauses_, [&](std::span<const Lit> clause) { solver.add_clause(clause); });
  WeightConstraints weights(solver);
  for (const WeightRule& rule : weight_rules_) {
    std::vector<WeightedLit> negated;
    for (const WeightedAtom& term : rule.body) negated.push_back({kept(term.atom), -term.weight});
    weights.add_at_least(~kept(rule.head), std::move(negated), 1 - rule.bound);
  }

  std::vector<uint32_t> unfounded;
  if (solver.search() != Outcome::Model) return unfounded;
  for (uint32_t atom = 0; atom < atom_count_; ++atom) {
    if (solver.is_false(kept(atom))) unfounded.push_back(atom);
  }
  return unfounded;
}

}  // namespace arete::search
