// Finds the best applicable directive.
//
// Each match of a directive is a candidate in a bucket, and the buckets are ranked by their best candidate.
// A candidate is checked only when it comes first. If it fails, it is parked on the one cell that failed
// it, and returns when that cell changes. So a decision costs what has changed, times a logarithm.
#pragma once

#include <deque>
#include <optional>
#include <set>
#include <vector>

#include "heuristics/directives/candidate_queue.h"
#include "heuristics/directives/directive_split.h"
#include "heuristics/directives/dynamic_aggregate.h"
#include "heuristics/directives/slices.h"

namespace arete::heuristics {

struct Advice {
  uint32_t directive = 0;
  search::AtomId head = 0;
  bool truth = true;
  int64_t level = 0;
  int64_t weight = 0;
};

class Directives {
 public:
  Directives(LiveAtoms& live, bool ties_by_activity);
  Directives(const Directives&) = delete;
  Directives& operator=(const Directives&) = delete;

  // Call after LiveAtoms::update. It may create atoms of choices on demand: then propagate, and ask again.
  std::optional<Advice> best();

 private:
  static constexpr uint32_t kNone = UINT32_MAX;
  // A match starts with the static level and weight, then the bucket's key, then the head's arguments.
  static constexpr size_t kKeyOffset = 2;

  struct Node {
    DynamicAggregate aggregate;
    std::vector<uint32_t> key_columns;           // where the bucket's key has the group's
    std::vector<std::vector<uint32_t>> readers;  // by group: the buckets to tell of the next change
    Node(LiveAtoms& live, const parse::DynamicAggregate& source, uint32_t variables)
        : aggregate(live, source, variables) {}
  };
  struct Directive {
    const parse::Directive* source;
    Condition condition;
    rete::Memory buckets;      // by key
    std::vector<Node*> nodes;  // those that are not listed
    rete::Join priority;       // from the key and the nodes' values to the dynamic level and weight
  };
  struct Candidate {
    int64_t level;
    int64_t weight;
    search::AtomId head;
    uint32_t first_cell;
    uint32_t bucket;
    uint32_t next_parked;
  };
  struct Standing {
    Advice advice;
    uint32_t bucket;
  };
  struct StandingOrder {
    bool operator()(const Standing& left, const Standing& right) const;
    RankOrder order;
  };
  using Standings = std::set<Standing, StandingOrder>;
  struct Reading {
    aggregates::Group group;
    bool is_reader;
  };
  struct Bucket {
    uint32_t directive;
    rete::Row key;
    size_t first_reading;
    CandidateQueue queue;
    std::optional<std::pair<int64_t, int64_t>> offset;  // level and weight; empty while the guards fail
    bool offset_is_stale = true;
    bool is_dirty = false;
    std::optional<Standings::iterator> standing;
  };

  struct Scan {
    uint32_t directive;
    Slices slices;
    rete::Join matches;  // of one slice
    std::vector<LiveAtoms::Test> revivals;
    size_t next = 0;  // slice
  };
  struct Proposal {
    Advice advice;  // without its head, which may not exist
    std::vector<Value> arguments;
  };

  // directive_scanning.cpp
  void add_scan(uint32_t directive, Slices slices, const parse::Body& body, rete::Query query);
  void revive_scans(search::AtomId atom);
  std::optional<Advice> best_with_scans(const std::optional<Advice>& stored);
  bool may_beat(const Scan& scan, const Proposal& best) const;
  bool beats(const Advice& advice, std::span<const Value> arguments, const Proposal& best) const;
  bool scan_slice(Scan& scan, std::optional<Proposal>& best);
  PredicateId head_of(uint32_t directive) const { return directives_[directive].source->head.predicate; }

  // directive_matching.cpp
  void add_directive(const parse::Directive& source);
  void add_listed(const parse::Directive& source, const DirectiveSplit& split, std::span<Node* const> nodes,
                  size_t before, rete::Query& query);
  void add_candidate(uint32_t directive, const Value* match);
  uint32_t bucket_of(uint32_t directive, const Value* key);

  std::optional<Advice> best_stored();
  bool step_network();
  void catch_up();
  void tell_readers(Node& node, aggregates::Group group);
  void wake(Cell cell);
  Cell failing_cell(uint32_t candidate) const;
  bool keep_or_park(uint32_t candidate);
  void offer(uint32_t number);
  void mark_dirty(uint32_t bucket);
  void drop_dead(Bucket& bucket);
  void evaluate_offset(uint32_t number);
  std::optional<Advice> advice_of(uint32_t number, int64_t level, int64_t weight);
  void rank(uint32_t number);
  Advice most_active(const Advice& best);

  LiveAtoms& live_;
  search::Engine& engine_;
  bool ties_by_activity_;
  RankOrder order_;
  std::deque<Node> nodes_;
  std::vector<Directive> directives_;
  Array<Candidate> candidates_;
  Array<Cell> cells_;
  Array<uint32_t> first_parked_;  // by cell
  std::vector<Bucket> buckets_;
  std::vector<Reading> readings_;  // for each bucket, one for each node of its directive
  std::vector<uint32_t> dirty_;
  Standings standings_;  // the best comes first
  std::vector<Value> inputs_;
  std::vector<Scan> scans_;
  std::vector<Value> scanned_;
  std::vector<const rete::Memory*> named_heads_;  // of choices on demand, where a query follows them
};

}  // namespace arete::heuristics
