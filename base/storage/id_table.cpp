#include "base/storage/id_table.h"

#include <stdexcept>

namespace arete {

uint32_t IdTable::add(uint64_t hash) {
  // A Name spends one of its 32 bits on the sign.
  constexpr uint32_t kMaxCount = (uint32_t{1} << 31) - 1;
  if (count_ == kMaxCount) throw std::length_error("the program has more than 2^31 distinct terms");
  slots_.reserve(size_t{count_} + 1);
  slots_.add(static_cast<uint32_t>(hash), count_);
  return count_++;
}

}  // namespace arete
