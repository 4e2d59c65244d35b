#include "rete/index.h"

namespace arete::rete {

std::optional<uint64_t> hash_key(const Key& key, const Value* row, const parse::Terms& terms) {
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
  const auto hash = hash_key(key_, row, terms_);
  if (!hash) return;
  if (older == kNoRow) {
    heads_.erase(head(*hash));
  } else {
    heads_.replace(head(*hash), older);
  }
}

}  // namespace arete::rete
