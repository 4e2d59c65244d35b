// What a join computes: a conjunction over memories, and the words to report for each match.
#pragma once

#include <functional>
#include <vector>

#include "parse/program/program.h"
#include "rete/memory.h"

namespace arete::rete {

// How far a network has read a memory: the batch in progress is the rows from `old` up to `seen`.
struct Window {
  Row old = 0;
  Row seen = 0;
};

struct Pattern {
  enum class Mode : uint8_t {
    Match,
    Absent,     // no row has these arguments
    Ask,        // Query::ask decides, once all arguments are bound; needs no memory
    Announced,  // Query::ask hears which arguments are bound (the others are undefined), then Match
  };
  Memory* memory = nullptr;
  std::vector<parse::Expr> arguments;
  Mode mode = Mode::Match;
  bool tagged = false;             // report the tag of the matched row
  bool changes = false;            // the memory grows while the network runs, and new rows start joins
  const Window* window = nullptr;  // set by the network
};

struct Query {
  std::vector<Pattern> patterns;
  std::vector<parse::Comparison> comparisons;
  std::vector<parse::Range> ranges;
  uint32_t variable_count = 0;
  std::vector<parse::VariableId> inputs;  // bound by the caller of each run

  // A match is these terms, then the tags of the tagged patterns as small numbers.
  std::vector<parse::Expr> outputs;
  // When false, matches that differ only in their tags may be reported as one.
  bool all_tags = false;
  // Matches that are rows of this memory may be left out, and so may repeated ones.
  Memory* redundant = nullptr;

  // The match may never really occur: undefined or overflowing arithmetic drops it without a word.
  bool hypothetical = false;
  // Gets the number of the pattern and its arguments; false drops the partial match.
  std::function<bool(size_t, const Value*)> ask;
  parse::Location location;

  // Starts from the comparisons and ranges of a body.
  static Query of(const parse::Body& body, uint32_t variable_count, parse::Location location) {
    return {.comparisons = body.comparisons,
            .ranges = body.ranges,
            .variable_count = variable_count,
            .location = location};
  }
  void output(const std::vector<parse::Expr>& terms) {
    outputs.insert(outputs.end(), terms.begin(), terms.end());
  }
  // Whether the inputs and the patterns that match rows bind every variable.
  bool is_safe() const;
  // Whether two matches could agree on these terms and variables.
  bool may_repeat(const std::vector<parse::Expr>& terms,
                  const std::vector<parse::VariableId>& variables) const;
  // Adds an input that must equal the term.
  void equate_input(const parse::Expr& term) {
    inputs.push_back(variable_count);
    comparisons.push_back({parse::Relation::Equal, parse::Expr::variable(variable_count++), term});
  }
};

// A batch of matches. The receiver may overwrite them.
struct Matches {
  Value* words = nullptr;
  size_t count = 0;
  size_t width = 0;
  Value* operator[](size_t i) const { return words + i * width; }

  // Calls `visit` with each match until it returns false, and `prefetch` with each some steps earlier.
  template <class Prefetch, class Visit>
  bool each(const Prefetch& prefetch, const Visit& visit) const {
    constexpr size_t kLookAhead = 16;
    for (size_t i = 0; count > 1 && i < std::min(count, kLookAhead); ++i) prefetch((*this)[i]);
    for (size_t i = 0; i < count; ++i) {
      if (i + kLookAhead < count) prefetch((*this)[i + kLookAhead]);
      if (!visit((*this)[i])) return false;
    }
    return true;
  }
};

inline Tag tag_of(Value word) {
  return static_cast<Tag>(word.small_number());
}

// Takes matches on the calling thread, in an order that does not depend on the thread count. It may add
// rows to any memory. False stops the join.
using Sink = std::function<bool(const Matches&)>;

}  // namespace arete::rete
