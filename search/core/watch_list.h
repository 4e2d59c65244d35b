// The clauses to visit when one literal becomes false. One block holds the watches of long clauses at its
// front and the other literals of binary clauses at its back. An empty list owns no block.
#pragma once

#include <cstdint>
#include <span>
#include <utility>

#include "search/core/assignment.h"

namespace arete::search {

struct Watch {
  Lit blocker;  // some literal of the clause; while it is true the clause is not read
  ClauseRef clause;
};

class WatchList {
 public:
  WatchList() = default;
  WatchList(WatchList&& other) noexcept { swap(other); }
  WatchList& operator=(WatchList&& other) noexcept {
    swap(other);
    return *this;
  }
  ~WatchList() { ::operator delete(block_); }

  std::span<Watch> watches() const { return {reinterpret_cast<Watch*>(block_), watch_count_}; }
  std::span<Lit> binaries() const { return {block_ + capacity() - binary_count_, binary_count_}; }

  void add_watch(Watch watch) {
    if (used() + 2 > capacity()) [[unlikely]]
      grow();
    reinterpret_cast<Watch*>(block_)[watch_count_++] = watch;
  }
  void add_binary(Lit other) {
    if (used() == capacity()) grow();
    block_[capacity() - ++binary_count_] = other;
  }
  void keep_first_watches(size_t count) { watch_count_ = static_cast<uint32_t>(count); }
  void keep_last_binaries(size_t count) { binary_count_ = static_cast<uint32_t>(count); }

 private:
  // In words. Clearing the lowest bit makes order 0 stand for no block.
  size_t capacity() const { return (size_t{1} << order_) & ~size_t{1}; }
  size_t used() const { return size_t{watch_count_} * 2 + binary_count_; }
  void grow();
  void swap(WatchList& other) noexcept {
    std::swap(block_, other.block_);
    std::swap(watch_count_, other.watch_count_);
    const uint32_t binary_count = binary_count_;
    const uint32_t order = order_;
    binary_count_ = other.binary_count_;
    order_ = other.order_;
    other.binary_count_ = binary_count;
    other.order_ = order;
  }

  static constexpr uint32_t kCountBits = 27;

  Lit* block_ = nullptr;
  uint32_t watch_count_ = 0;
  uint32_t binary_count_ : kCountBits = 0;
  uint32_t order_ : 32 - kCountBits = 0;
};

}  // namespace arete::search
