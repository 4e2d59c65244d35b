// The alpha side of a join: the rows of a memory, chained by the hash of a key.
//
// Chains grow at the head, so undoing the newest row only restores one link. Keys with equal hashes
// share a chain; whoever walks it compares the columns.
//
// Long chains through scattered rows miss the cache at every link. So an index can be packed: it then has a
// copy of its rows, chain after chain. Rows that come later are linked in front of those, as always.
#pragma once

#include <boost/container/small_vector.hpp>
#include <optional>
#include <vector>

#include "base/row_hash.h"
#include "base/storage/array.h"
#include "base/storage/hash_slots.h"
#include "base/terms.h"

namespace arete::rete {

using Row = uint32_t;
constexpr Row kNoRow = HashSlots::kEmpty;

// A column, then the argument positions that lead into its term: in p(a,f(b,c)), {1,0} is b.
using Path = boost::container::small_vector<uint32_t, 2>;
using Key = std::vector<Path>;

// Empty when the row's terms do not have the shape that the key looks into.
std::optional<uint64_t> hash_key(const Key& key, const Value* row, const Terms& terms);

class Index {
 public:
  Index(Key key, const Terms& terms) : key_(std::move(key)), terms_(terms) {}

  const Key& key() const { return key_; }
  Row size() const { return static_cast<Row>(next_.size()); }

  void push(const Value* row);
  void pop(const Value* row);
  // The last row, which has the values `last`, takes the place of this one. Returns the links followed.
  uint64_t erase(Row row, const Value* values, const Value* last);
  void prefetch(const Value* row) const {
    heads_.prefetch(static_cast<uint32_t>(hash_key(key_, row, terms_).value_or(0)));
  }

  Row first(uint64_t hash) const { return head(hash).row; }
  Row next(Row row) const { return next_[row]; }

  // Packs if that pays. It is tried again only when the size has doubled.
  void consider_packing(const Value* rows, uint32_t arity) {
    if (size() >= pack_at_) pack(rows, arity);
  }
  // A chain is packed from its first row below this number on.
  Row packed_size() const { return static_cast<Row>(starts_.size()); }
  // For that first row: each row of the rest as its number and its values, and then an undefined word.
  const Value* packed(Row row) const { return &packed_[starts_[row]]; }

  size_t bytes() const { return heads_.bytes() + next_.bytes() + starts_.bytes() + packed_.bytes(); }

 private:
  const HashSlots::Slot& head(uint64_t hash) const {
    return heads_.find(static_cast<uint32_t>(hash), [](Row) { return true; });
  }

  uint64_t unlink(Row row, uint64_t hash);
  uint64_t link(Row row, uint64_t hash);
  void pack(const Value* rows, uint32_t arity);

  Key key_;
  const Terms& terms_;
  HashSlots heads_;
  Array<Row> next_;
  uint64_t pack_at_ = 8192;
  Array<uint32_t> starts_;
  Array<Value> packed_;
};

}  // namespace arete::rete
