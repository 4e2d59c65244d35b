// Lets another thread stop the work. Every loop that can run long calls check().
#pragma once

#include <atomic>
#include <exception>

namespace arete {

class Interrupted : public std::exception {
 public:
  const char* what() const noexcept override { return "interrupted"; }
};

class Interrupt {
 public:
  void request() noexcept { requested_.store(true, std::memory_order_relaxed); }
  void clear() noexcept { requested_.store(false, std::memory_order_relaxed); }
  bool requested() const noexcept { return requested_.load(std::memory_order_relaxed); }
  void check() const {
    if (requested()) throw Interrupted();
  }

 private:
  std::atomic<bool> requested_ = false;
};

}  // namespace arete
