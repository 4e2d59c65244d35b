// A program with everything that follows from its facts by stratified rules. It is evaluated in bulk,
// and its atoms never become solver variables.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "aggregates/fixed_aggregate.h"
#include "search/grounding/names.h"

namespace arete::search {

class FixedPart {
 public:
  FixedPart(parse::Program program, rete::Runtime& runtime);
  // Call once, before anything else. What is there can still be inspected if it is interrupted.
  void evaluate();

  // Evaluates a deferred predicate, and all that it needs. Nothing else reads them, so this may be done at
  // any time.
  void complete(PredicateId predicate);
  bool is_complete(PredicateId predicate) const { return !is_deferred_[strata_.component_of[predicate]]; }

  rete::Runtime& runtime() const { return runtime_; }
  const parse::Program& program() const { return program_; }
  const Strata& strata() const { return strata_; }
  std::optional<PredicateId> find_predicate(Name name, size_t arity, bool completes = true);
  // The predicate of the atom that a term spells, if any.
  std::optional<PredicateId> find_predicate(Value term, bool completes = true);

  bool is_fixed(PredicateId predicate) const { return strata_.is_fixed(predicate); }
  rete::Memory& memory(PredicateId predicate) { return memories_[predicate]; }
  uint64_t atom_count() const { return atom_count_; }

  // The rule's comparisons, ranges and fixed literals. The caller adds the other literals.
  rete::Query query(const parse::Rule& rule) { return query(rule, std::nullopt); }
  // The value of a fixed aggregate has a rule that reads its context and leaves the last column of the
  // head blank. For that rule, this returns a sink that fills the column in first.
  rete::Sink with_values(const parse::Rule& rule, rete::Sink sink);

  // The elements of a fixed aggregate as its function wants them, from the queries of their bodies.
  static std::vector<rete::Query> element_queries(
      const parse::Aggregate& aggregate, const std::function<rete::Query(const parse::Rule&)>& body_of);

 private:
  friend class FixedUpdate;

  // In a recursive component, the rows below `end` follow from rows with earlier stamps.
  struct Stamp {
    rete::Row end;
    uint64_t time;
  };

  rete::Query query(const parse::Rule& rule, std::optional<ComponentId> growing);
  void evaluate(ComponentId number);
  void stamp(const rete::Memory& grown);
  void split(rete::Query& query, std::deque<rete::Memory>& parts);

  rete::Runtime& runtime_;
  parse::Program program_;
  Strata strata_;
  std::vector<rete::Memory> memories_;
  std::vector<std::unique_ptr<aggregates::FixedAggregate>> functions_;
  boost::unordered_flat_map<uint64_t, PredicateId> by_signature_;
  std::vector<bool> is_deferred_;           // by component
  std::vector<std::vector<Stamp>> stamps_;  // by predicate
  uint64_t clock_ = 0;
  uint64_t work_ = 0;  // of the evaluation
  uint64_t atom_count_ = 0;
};

void insert_facts(const parse::Predicate& predicate, rete::Memory& memory);

}  // namespace arete::search
