// Values grouped by a dense key, in one array: a list for each key at four bytes a key.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <stdexcept>
#include <vector>

namespace arete {

template <class Value>
class Grouped {
 public:
  Grouped() = default;

  // Calls `produce(add)` twice; both times it must call add(key, value) for the same pairs.
  template <class Produce>
  Grouped(size_t key_count, const Produce& produce) : starts_(key_count + 2) {
    size_t total = 0;
    produce([&](size_t key, const Value&) {
      ++starts_[key + 2];
      ++total;
    });
    if (total > UINT32_MAX) throw std::length_error("an index has more than 2^32 entries");
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    values_.resize(total);
    produce([&](size_t key, const Value& value) { values_[starts_[key + 1]++] = value; });
    starts_.pop_back();
  }

  // Empty for keys beyond the count.
  std::span<const Value> operator[](size_t key) const {
    if (key + 1 >= starts_.size()) return {};
    return {values_.data() + starts_[key], values_.data() + starts_[key + 1]};
  }

 private:
  std::vector<uint32_t> starts_;
  std::vector<Value> values_;
};

}  // namespace arete
