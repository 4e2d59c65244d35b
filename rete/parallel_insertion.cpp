// Stores a batch of rows with several threads.
//
// Waiting for the hash table is the cost of storing, so each task owns a range of the table, and takes the
// rows whose hashes start there. Equal rows thus meet in one task, in their order, and the first one claims a
// slot under a provisional number. The caller then numbers the new rows as one thread would have.
#include <bit>

#include "rete/memory.h"
#include "rete/runtime.h"

namespace arete::rete {

class Memory::ParallelInsertion {
 public:
  ParallelInsertion(Memory& memory, const Value* values, size_t count, size_t stride, size_t parts)
      : memory_(memory),
        table_(memory.rows_),
        first_(memory.size_),
        values_(values),
        stride_(stride),
        range_bits_(std::countr_zero(table_.positions() / parts)),
        parts_(parts),
        numbers_(count, kNoRow) {
    for (Part& part : parts_) part.entries.reserve(2 * count / parts);
    for (Row place = 0; place < count; ++place) {
      const auto hash = static_cast<uint32_t>(memory.hash(candidate(place)));
      parts_[table_.home(hash) >> range_bits_].entries.push_back({hash, place});
    }
    // Nothing may fail while the table has provisional numbers.
    for (Part& part : parts_) {
      part.strays.reserve(part.entries.size());
      part.claims.reserve(part.entries.size());
    }
  }

  void run(Runtime& runtime) {
    runtime.parallel_for(parts_.size(), [&](size_t number) { claim(number); });
    for (Part& part : parts_) table_.count_claimed(part.claims.size());
    for (Part& part : parts_) claim_strays(part);
    if (append_claimed()) return;
    runtime.parallel_for(parts_.size(), [&](size_t number) {
      for (const Claim& claim : parts_[number].claims) table_.replace(*claim.slot, numbers_[claim.place]);
    });
  }

 private:
  struct Entry {
    uint32_t hash;
    Row place;  // in the batch
  };
  struct Claim {
    const HashSlots::Slot* slot;
    Row place;
  };
  struct alignas(64) Part {
    std::vector<Entry> entries;
    std::vector<Entry> strays;  // their search left the range
    std::vector<Claim> claims;
  };

  const Value* candidate(Row place) const { return values_ + place * stride_; }
  bool is_at(Row place, Row row) const {
    const Value* stored = row < first_ ? memory_.row(row) : candidate(row - first_);
    return std::equal(stored, stored + memory_.arity_, candidate(place));
  }

  void claim(size_t number) {
    Part& part = parts_[number];
    const std::vector<Entry>& entries = part.entries;
    for (size_t i = 0; i < entries.size(); ++i) {
      if (i + kLookAhead < entries.size()) table_.prefetch(entries[i + kLookAhead].hash);
      const Entry entry = entries[i];
      HashSlots::Slot* slot = table_.claim(entry.hash, (number + 1) << range_bits_,
                                           [&](Row row) { return is_at(entry.place, row); });
      if (slot == nullptr) {
        part.strays.push_back(entry);
      } else if (slot->row == kNoRow) {
        *slot = {entry.hash, first_ + entry.place};
        part.claims.push_back({slot, entry.place});
      }
    }
  }

  void claim_strays(Part& part) {
    for (const Entry entry : part.strays) {
      const HashSlots::Slot& slot = table_.find(entry.hash, [&](Row row) { return is_at(entry.place, row); });
      if (slot.row != kNoRow) continue;
      table_.fill(slot, entry.hash, first_ + entry.place);
      part.claims.push_back({&slot, entry.place});
    }
  }

  // True when all rows were new, so that the provisional numbers are right.
  bool append_claimed() {
    for (const Part& part : parts_) {
      for (const Claim& claim : part.claims) numbers_[claim.place] = first_;
    }
    for (Row place = 0; place < numbers_.size(); ++place) {
      if (numbers_[place] != kNoRow) numbers_[place] = memory_.append(candidate(place));
    }
    memory_.hashed_ = memory_.size_;
    return memory_.size_ - first_ == numbers_.size();
  }

  Memory& memory_;
  HashSlots& table_;
  Row first_;
  const Value* values_;
  size_t stride_;
  int range_bits_;
  std::vector<Part> parts_;
  std::vector<Row> numbers_;  // by place; kNoRow for a repeated row
};

void Memory::insert_all(const Value* values, size_t count, size_t stride, Runtime& runtime) {
  const uint64_t threshold = runtime.tuning.parallel_threshold;
  const size_t most_parts = count / (threshold / 256 + 1);
  if (size_ < threshold || most_parts < 2 || size_ + count >= kNoRow - 1 || !runtime.is_parallel())
    return insert_all(values, count, stride);
  update_membership();
  if (blocks_) return insert_all(values, count, stride);
  expect(count);
  values_.make_room(count * arity_);
  const Row before = size_;
  const size_t parts = std::bit_floor(std::min<size_t>(most_parts, runtime.threads()));
  ParallelInsertion(*this, values, count, stride, parts).run(runtime);
  if (size_ - before < count) note_repeated_row();
}

}  // namespace arete::rete
