// A vector for the tables that grow with the problem. It moves its elements as plain bytes, so it can grow
// by remapping pages, which no allocator of std::vector can. An element must not point into itself.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <utility>

#include "base/check.h"
#include "base/storage/block.h"

namespace arete {

template <class T>
class Array {
 public:
  Array() = default;
  explicit Array(size_t size) { resize(size); }
  Array(const Array& other) { append(other); }
  Array(Array&& other) noexcept { swap(other); }
  Array& operator=(Array other) noexcept {
    swap(other);
    return *this;
  }
  ~Array() {
    clear();
    free_block({begin_, bytes()});
  }

  // Shares elements that the caller keeps alive, until it grows. Call make_room(1) before changing one.
  static Array borrowing(std::span<const T> elements) {
    Array array;
    array.begin_ = const_cast<T*>(elements.data());
    array.end_ = array.begin_ + elements.size();
    array.limit_ = reinterpret_cast<char*>(array.begin_);
    return array;
  }

  size_t size() const { return end_ - begin_; }
  bool empty() const { return end_ == begin_; }
  size_t bytes() const { return limit_ - reinterpret_cast<const char*>(begin_); }  // also those not in use

  T* data() { return begin_; }
  const T* data() const { return begin_; }
  T* begin() { return begin_; }
  const T* begin() const { return begin_; }
  T* end() { return end_; }
  const T* end() const { return end_; }
  T& operator[](size_t index) { return begin_[checked(index)]; }
  const T& operator[](size_t index) const { return begin_[checked(index)]; }
  T& back() { return end_[-1]; }
  const T& back() const { return end_[-1]; }

  // Afterwards so many more elements can be added without an exception, and without moving the others.
  void make_room(size_t extra) {
    if (!has_room(extra)) [[unlikely]]
      grow(extra);
  }
  bool has_room(size_t extra) const {
    return limit_ - reinterpret_cast<const char*>(end_) >= static_cast<ptrdiff_t>(extra * sizeof(T));
  }

  void push_back(T element) {
    make_room(1);
    std::construct_at(end_++, std::move(element));
  }
  // The elements may lie in this array only if it has room for them.
  void append(std::span<const T> elements) {
    make_room(elements.size());
    T* end = end_;
    for (const T& element : elements) std::construct_at(end++, element);
    end_ = end;
  }
  // The element at `index`. If the array ends before it, it is first extended with `blank`.
  T& reach(size_t index, T blank = {}) {
    if (index >= size()) {
      const size_t extra = index + 1 - size();
      make_room(extra);
      end_ = std::uninitialized_fill_n(end_, extra, blank);
    }
    return begin_[index];
  }
  void resize(size_t size) {
    if (size <= this->size()) return truncate(size);
    make_room(size - this->size());
    end_ = std::uninitialized_value_construct_n(end_, size - this->size());
  }
  void truncate(size_t size) {
    ARETE_CHECK(size <= this->size(), "truncating only shortens");
    std::destroy(begin_ + size, end_);
    end_ = begin_ + size;
  }
  void pop_back() { std::destroy_at(--end_); }
  void clear() { truncate(0); }

 private:
  size_t checked(size_t index) const {
    ARETE_CHECK(index < size(), "an index lies within its array");
    return index;
  }
  [[gnu::noinline]] void grow(size_t extra) {
    const size_t used = size();
    const Block block =
        grow_block({begin_, bytes()}, used * sizeof(T), std::max(2 * bytes(), (used + extra) * sizeof(T)));
    begin_ = static_cast<T*>(block.start);
    end_ = begin_ + used;
    limit_ = static_cast<char*>(block.start) + block.bytes;
  }
  void swap(Array& other) noexcept {
    std::swap(begin_, other.begin_);
    std::swap(end_, other.end_);
    std::swap(limit_, other.limit_);
  }

  T* begin_ = nullptr;
  T* end_ = nullptr;
  char* limit_ = nullptr;
};

}  // namespace arete
