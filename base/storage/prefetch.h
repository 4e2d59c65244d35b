#pragma once

namespace arete {

// Starts to load the address into the cache. Use this, not the built-in: GCC takes a function that only
// prefetches for one without effect, and drops the calls to it.
inline void prefetch_line(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");
}

}  // namespace arete
