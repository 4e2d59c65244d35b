// Clauses of three or more literals, back to back in one array, so that a reference is 32 bits and a
// clause's header shares a cache line with its watched literals.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <stdexcept>

#include "search/core/assignment.h"

namespace arete::search {

// A view, valid until the arena grows. The first two literals are the watched ones.
class Clause {
 public:
  static constexpr uint32_t kHeaderWords = 3;
  enum Flag : uint32_t { Removable = 1, Garbage = 2, Vivified = 4, Pinned = 8 };

  explicit Clause(Lit* words) : words_(words) {}

  uint32_t size() const { return get(kSize); }
  Lit* begin() const { return words_ + kHeaderWords; }
  Lit* end() const { return begin() + size(); }
  Lit& operator[](uint32_t index) const { return begin()[index]; }
  std::span<Lit> literals() const { return {begin(), size()}; }

  bool is(Flag flag) const { return (get(kInfo) & flag) != 0; }
  void mark(Flag flag) { set(kInfo, get(kInfo) | flag); }
  void unmark(Flag flag) { set(kInfo, get(kInfo) & ~flag); }

  // How many more reductions the clause survives without being used; up to 3.
  uint32_t lives() const { return get(kInfo) >> kLivesShift & 3; }
  void set_lives(uint32_t lives) { set(kInfo, (get(kInfo) & ~(3U << kLivesShift)) | lives << kLivesShift); }

  // The fewest decision levels that its literals have been seen to span.
  uint32_t glue() const { return get(kInfo) >> kGlueShift; }
  void set_glue(uint32_t glue) {
    const uint32_t rest = get(kInfo) & ((1U << kGlueShift) - 1);
    set(kInfo, rest | std::min(glue, UINT32_MAX >> kGlueShift) << kGlueShift);
  }

  // Where the last search for a new watch ended. Once the clause has been moved: its new reference.
  uint32_t position() const { return get(kPosition); }
  void set_position(uint32_t position) { set(kPosition, position); }

 private:
  friend class ClauseArena;
  static constexpr int kInfo = 0, kPosition = 1, kSize = 2;
  static constexpr int kLivesShift = 4, kGlueShift = 6;

  uint32_t get(int field) const { return words_[field].index(); }
  void set(int field, uint32_t value) { words_[field] = Lit::from_index(value); }

  Lit* words_;
};

class ClauseArena {
 public:
  Clause operator[](ClauseRef ref) { return Clause(words_.data() + ref); }
  Lit* data() { return words_.data(); }
  ClauseRef end() const { return static_cast<ClauseRef>(words_.size()); }
  ClauseRef after(ClauseRef ref) { return ref + Clause::kHeaderWords + (*this)[ref].size(); }
  void reserve(size_t words) { words_.make_room(words); }

  ClauseRef add(std::span<const Lit> literals) {
    if (words_.size() + Clause::kHeaderWords + literals.size() >= kNoClause) {
      throw std::length_error("the clauses need more than 16 GB");
    }
    const ClauseRef ref = end();
    words_.resize(words_.size() + Clause::kHeaderWords + literals.size());
    Clause clause = (*this)[ref];
    clause.set(Clause::kSize, static_cast<uint32_t>(literals.size()));
    clause.set_position(2);
    std::ranges::copy(literals, clause.begin());
    return ref;
  }

  // Adds `literals` with the flags, lives and glue of a clause from another arena.
  ClauseRef add_like(Clause original, std::span<const Lit> literals) {
    const ClauseRef ref = add(literals);
    (*this)[ref].set(Clause::kInfo, original.get(Clause::kInfo));
    return ref;
  }

 private:
  Array<Lit> words_;
};

}  // namespace arete::search
