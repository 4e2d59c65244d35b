#include "base/storage/text_table.h"

#include <algorithm>

namespace arete {

uint32_t TextTable::add(std::string_view text) {
  const uint64_t hash = std::hash<std::string_view>()(text);
  const uint32_t id = ids_.find(hash, [&](uint32_t known) { return texts_[known] == text; });
  if (id != IdTable::kAbsent) return id;
  texts_.push_back(store(text));
  try {
    return ids_.add(hash);
  } catch (...) {
    texts_.pop_back();
    throw;
  }
}

std::string_view TextTable::store(std::string_view text) {
  constexpr size_t kBlockSize = size_t{16} << 10;
  if (text.size() > free_size_) {
    const size_t size = std::max(kBlockSize, text.size());
    free_ = blocks_.emplace_back(std::make_unique_for_overwrite<char[]>(size)).get();
    free_size_ = size;
  }
  const std::string_view stored(free_, text.size());
  free_ = std::copy(text.begin(), text.end(), free_);
  free_size_ -= text.size();
  return stored;
}

}  // namespace arete
