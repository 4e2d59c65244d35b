// Where a solve spent its time and memory. Times are sampled every millisecond.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "arete/error.h"

namespace arete {

struct Statement {
  Position position;
  std::string text;  // on one line, without comments
};

// The state of a solve at one moment.
struct Progress {
  enum class Phase { Grounding, Searching };
  Phase phase = Phase::Grounding;
  double seconds = 0;
  uint64_t atoms = 0;
  uint64_t instances = 0;
  uint64_t choices = 0;
  uint64_t conflicts = 0;
  uint64_t resident_bytes = 0;    // of the whole process
  std::vector<int64_t> costs;     // of the last answer set
  std::optional<Statement> rule;  // the one being grounded
  std::vector<int64_t> lower_bounds;
};

struct Profile {
  enum class Kind { Fixed, Closed, Open };

  struct Memory {
    std::string name;  // "name/arity"
    Kind kind = Kind::Fixed;
    bool auxiliary = false;  // a beta memory, or part of an aggregate
    uint64_t rows = 0;
    uint64_t bytes = 0;
    uint64_t conflicts = 0;  // whose analysis met one of its atoms
  };
  struct PlanStep {
    std::string action;            // such as "new rows", "index on 1,3" or "test"
    std::optional<size_t> memory;  // in `memories`
  };
  struct Rule {
    Statement statement;
    Kind kind = Kind::Fixed;
    double seconds = 0;
    uint64_t matches = 0;  // rows that its joins have matched, also in partial matches
    uint64_t instances = 0;
    uint64_t nogoods = 0;       // the instances that were stored
    uint64_t bytes = 0;         // its share of the memories that it fills, and its stored instances
    std::vector<size_t> reads;  // in `memories`
    std::vector<size_t> writes;
    std::vector<std::vector<PlanStep>> plans;
    uint64_t conflicts = 0;           // whose analysis met an atom of each predicate that it relates
    std::vector<std::string> passes;  // that changed how it runs
    std::string advice;               // a rewrite that would help
  };
  struct Aggregate {
    Statement statement;
    uint64_t groups = 0;
    uint64_t updates = 0;
    uint64_t undos = 0;
    double seconds = 0;
    uint64_t serial_batches = 0;
    uint64_t parallel_batches = 0;
    // Of the constraints that it has become.
    uint64_t bound_updates = 0;
    uint64_t propagations = 0;
    uint64_t explanations = 0;
  };
  struct Directive {
    Statement statement;
    double seconds = 0;
    uint64_t matches = 0;
    uint64_t decisions = 0;
    uint64_t undone = 0;
  };
  struct Source {
    std::string name;
    std::string text;
  };

  double seconds = 0;
  std::vector<Rule> rules;  // these three: the costliest first
  std::vector<Aggregate> aggregates;
  std::vector<Directive> directives;
  std::vector<Memory> memories;
  std::vector<Progress> timeline;  // at most about a thousand moments
  std::vector<Source> sources;     // the texts that have a rule or a directive
};

}  // namespace arete
