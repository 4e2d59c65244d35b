#include "rete/index.h"

namespace arete::rete {

std::optional<uint64_t> hash_key(const Key& key, const Value* row, const Terms& terms) {
  RowHash hash;
  for (const Path& path : key) {
    Value value = row[path[0]];
    for (size_t depth = 1; depth < path.size(); ++depth) {
      if (!value.is_function()) return std::nullopt;
      const auto arguments = terms.arguments_of(value);
      if (path[depth] >= arguments.size()) return std::nullopt;
      value = arguments[path[depth]];
    }
    hash.add(value);
  }
  return hash.get();
}

void Index::push(const Value* row) {
  const Row number = size();
  const auto hash = hash_key(key_, row, terms_);
  if (!hash) {
    next_.push_back(kNoRow);
    return;
  }
  const HashSlots::Slot& slot = head(*hash);
  next_.push_back(slot.row);
  if (slot.row == kNoRow) {
    heads_.fill(slot, static_cast<uint32_t>(*hash), number);
  } else {
    heads_.replace(slot, number);
  }
}

void Index::pop(const Value* row) {
  const Row older = next_.back();
  next_.pop_back();
  if (size() < packed_size()) {
    starts_ = {};
    packed_ = {};
  }
  const auto hash = hash_key(key_, row, terms_);
  if (!hash) return;
  if (older == kNoRow) {
    heads_.erase(head(*hash));
  } else {
    heads_.replace(head(*hash), older);
  }
}

uint64_t Index::erase(Row row, const Value* values, const Value* last) {
  starts_ = {};
  packed_ = {};
  pack_at_ = UINT64_MAX;
  pop(last);
  if (row == size()) return 0;
  const auto old_hash = hash_key(key_, values, terms_);
  const auto new_hash = hash_key(key_, last, terms_);
  const uint64_t steps = old_hash ? unlink(row, *old_hash) : 0;
  next_[row] = kNoRow;
  return steps + (new_hash ? link(row, *new_hash) : 0);
}

uint64_t Index::unlink(Row row, uint64_t hash) {
  const HashSlots::Slot& slot = head(hash);
  if (slot.row == row) {
    next_[row] == kNoRow ? heads_.erase(slot) : heads_.replace(slot, next_[row]);
    return 0;
  }
  uint64_t steps = 0;
  Row before = slot.row;
  for (; next_[before] != row; before = next_[before]) ++steps;
  next_[before] = next_[row];
  return steps;
}

// A chain stays in descending order.
uint64_t Index::link(Row row, uint64_t hash) {
  const HashSlots::Slot& slot = head(hash);
  if (slot.row == kNoRow || slot.row < row) {
    next_[row] = slot.row;
    slot.row == kNoRow ? heads_.fill(slot, static_cast<uint32_t>(hash), row) : heads_.replace(slot, row);
    return 0;
  }
  uint64_t steps = 0;
  Row before = slot.row;
  for (; next_[before] != kNoRow && next_[before] > row; before = next_[before]) ++steps;
  next_[row] = next_[before];
  next_[before] = row;
  return steps;
}

void Index::pack(const Value* rows, uint32_t arity) {
  constexpr uint64_t kLongChain = 8;
  pack_at_ = uint64_t{size()} * 2;
  uint64_t chains = 0;
  uint64_t jumps = 0;
  for (Row row = 0; row < size(); ++row) {
    if (next_[row] == kNoRow) {
      ++chains;
    } else if (next_[row] + 1 != row) {
      ++jumps;
    }
  }
  const uint64_t words = uint64_t{size()} * (arity + 1) + chains;
  if (chains * kLongChain > size() || jumps * 2 < size() || words > UINT32_MAX) return;

  // Going down the rows keeps each chain's order, and reads them in sequence. A row hands its place on.
  Array<uint32_t> starts(size());
  Array<Value> packed(words);
  Array<Row> lengths(size());
  for (Row row = 0; row < size(); ++row) lengths[row] = next_[row] == kNoRow ? 1 : lengths[next_[row]] + 1;
  uint32_t used = 0;
  for (Row row = size(); row-- > 0;) {
    if (starts[row] == 0) {
      starts[row] = used;
      used += lengths[row] * (arity + 1);
      packed[used++] = Value::undefined();
    }
    packed[starts[row]] = Value::small(row);
    std::copy_n(rows + size_t{row} * arity, arity, packed.data() + starts[row] + 1);
    if (next_[row] != kNoRow) starts[next_[row]] = starts[row] + arity + 1;
  }
  starts_ = std::move(starts);
  packed_ = std::move(packed);
}

}  // namespace arete::rete
