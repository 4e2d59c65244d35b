// A set of rows in an append-only arena. Backtracking truncates it, and re-joins nothing.
//
// The hash table and the indexes catch up with the rows only when somebody is about to read them, so a
// memory that is filled and truncated without being joined costs next to nothing.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "rete/index.h"
#include "rete/row_blocks.h"

namespace arete::rete {

// A number that the owner of a memory attaches to each row, such as the row's atom.
using Tag = uint32_t;

// Tells people which predicate a memory belongs to.
constexpr uint32_t kNoLabel = UINT32_MAX;

class Runtime;

class Memory {
 public:
  struct Insertion {
    Row row;
    bool is_new;
  };

  explicit Memory(uint32_t arity, uint32_t label = kNoLabel) : arity_(arity), label_(label) {}

  uint32_t arity() const { return arity_; }
  uint32_t label() const { return label_; }
  Row size() const { return size_; }
  const Value* row(Row row) const { return values_.data() + size_t{row} * arity_; }
  std::span<const Value> values(Row number) const { return {row(number), arity_}; }

  // Rows that were never tagged have the tag 0.
  Tag tag(Row row) const { return row < tags_.size() ? tags_[row] : 0; }
  void set_tag(Row row, Tag tag) {
    ARETE_CHECK(row < size_, "only a row that exists is tagged");
    tags_.reach(row) = tag;
  }

  // Adds a row that the caller knows to be new. It must not point into this memory.
  Row append(const Value* values);
  // Takes distinct rows into an empty memory, without a copy until it changes.
  void share(std::shared_ptr<const Array<Value>> rows);
  Insertion insert(const Value* values) { return insert(values, hash(values)); }
  Insertion insert(const Value* values, uint64_t row_hash);
  // Inserts `count` rows that lie `stride` words apart, looking ahead to hide cache misses.
  void insert_all(const Value* values, size_t count, size_t stride);
  // The same rows in the same order, with the runtime's threads where that pays.
  void insert_all(const Value* values, size_t count, size_t stride, Runtime& runtime);
  // Grows the hash table once for so many more rows, not step by step.
  void expect(size_t count) {
    if (!blocks_) rows_.reserve(size_ + count);
  }
  void truncate(Row size);
  // The last row takes its place, so no network may be following. Returns the links that were followed.
  uint64_t erase(Row erased);

  uint64_t hash(const Value* values) const { return hash_row(values, arity_); }
  void prefetch(const Value* values) const { rows_.prefetch(static_cast<uint32_t>(hash(values))); }
  // For a row that has just been appended and will soon be joined.
  void prefetch_slots(Row number) const {
    if (size_ < kCachedRows) return;
    if (hashed_ > 0) prefetch(row(number));
    for (const auto& chains : indexes_) chains->prefetch(row(number));
  }
  // Call after appending and before the const find().
  void update_hashes() {
    if (hashed_ < size_) hash_new_rows();
  }
  Row find(const Value* values, uint64_t row_hash) const { return slot(values, row_hash).row; }
  Row find(const Value* values) {
    update_hashes();
    return find(values, hash(values));
  }

  // Membership alone, which is quicker than find() where the rows are dense. insert_all keeps it up to date.
  void update_membership();
  bool contains(const Value* values) const {
    return blocks_ ? blocks_->contains(values) : find(values, hash(values)) != kNoRow;
  }
  void prefetch_membership(const Value* values) const {
    blocks_ ? blocks_->prefetch(values) : prefetch(values);
  }

  // Shared by all who ask for the same key. Call update() before reading it.
  Index& index(const Key& key, const Terms& terms);
  void update(Index& index) const {
    ARETE_CHECK(index.size() <= size_, "an index is truncated with its memory");
    while (index.size() < size_) index.push(row(index.size()));
  }
  // Visits the rows that start with `prefix`, newest first. `visit` must not change this memory.
  template <class Visit>
  void for_each_with_prefix(std::span<const Value> prefix, const Terms& terms, const Visit& visit) {
    const Index& chains = prefix_index(prefix.size(), terms);
    const uint64_t key_hash = hash_row(prefix.data(), prefix.size());
    for (Row at = chains.first(key_hash); at != kNoRow; at = chains.next(at)) {
      if (std::equal(prefix.begin(), prefix.end(), row(at))) visit(at);
    }
  }

  // How many rows share the key of a typical row, estimated from a sample.
  double fan_out(const Key& key, const Terms& terms);

  size_t bytes() const;

 private:
  static constexpr size_t kLookAhead = 16;
  static constexpr Row kCachedRows = 1024;
  static constexpr Row kFewestRowsForBlocks = 16384;

  class ParallelInsertion;
  struct Estimate {
    Key key;
    Row size;
    double fan_out;
  };

  const HashSlots::Slot& slot(const Value* values, uint64_t row_hash) const {
    return rows_.find(static_cast<uint32_t>(row_hash), [&](Row candidate) {
      const Value* other = row(candidate);
      for (uint32_t i = 0; i < arity_; ++i) {
        if (other[i] != values[i]) return false;
      }
      return true;
    });
  }
  void note_repeated_row() {
    if (try_blocks_at_ == kNoRow) try_blocks_at_ = kFewestRowsForBlocks;
  }
  void hash_new_rows();
  const Index& prefix_index(size_t length, const Terms& terms);

  uint32_t arity_;
  uint32_t label_;
  Row size_ = 0;
  Row hashed_ = 0;
  Row in_blocks_ = 0;
  Row try_blocks_at_ = kNoRow;  // never, until insert_all has met a repeated row
  Array<Value> values_;
  std::shared_ptr<const Array<Value>> lender_;
  Array<Tag> tags_;
  HashSlots rows_;
  std::unique_ptr<RowBlocks> blocks_;
  std::vector<std::unique_ptr<Index>> indexes_;
  std::vector<Estimate> estimates_;
};

[[noreturn]] void fail_too_many_rows();

inline Row Memory::append(const Value* values) {
  ARETE_CHECK(arity_ == 0 || values < values_.begin() || values >= values_.end(),
              "a new row does not point into its memory");
  if (size_ == kNoRow - 1) fail_too_many_rows();
  values_.append({values, arity_});
  return size_++;
}

inline Memory::Insertion Memory::insert(const Value* values, uint64_t row_hash) {
  update_hashes();
  const HashSlots::Slot& found = slot(values, row_hash);
  if (found.row != kNoRow) return {found.row, false};
  const Row added = append(values);
  rows_.fill(found, static_cast<uint32_t>(row_hash), added);
  hashed_ = size_;
  return {added, true};
}

}  // namespace arete::rete
