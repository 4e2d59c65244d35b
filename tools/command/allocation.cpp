// Allocates with mimalloc. Its own operator new aborts when memory runs out, where ours must throw.
#ifdef ARETE_MIMALLOC

#include <mimalloc.h>
#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <new>

#include "tools/command/outcome.h"
#include "tools/command/output.h"

namespace {

// Without mimalloc's first segment there is not even room for an exception.
[[gnu::constructor(101)]] void require_some_memory() {
  if (void* block = mi_malloc(1)) return mi_free(block);
  arete::command::print_error("out of memory");
  std::_Exit(arete::command::kStatusOutOfMemory);
}

// Joins read their tables at random, and huge pages spare them most page faults and TLB misses. The advice
// covers mimalloc's whole segment, but waits for a large block, so that small runs stay small.
void* or_throw(void* block, size_t size) {
  constexpr size_t kSegment = size_t{32} << 20;
  constexpr size_t kLarge = size_t{256} << 10;
  if (block == nullptr) throw std::bad_alloc();
  if (size >= kLarge) {
    const size_t offset = reinterpret_cast<uintptr_t>(block) % kSegment;
    madvise(static_cast<char*>(block) - offset, std::max(size + offset, kSegment), MADV_HUGEPAGE);
  }
  return block;
}

}  // namespace

// Linking mimalloc replaces operator delete and malloc as well.
void* operator new(size_t size) {
  return or_throw(mi_malloc(size), size);
}

void* operator new[](size_t size) {
  return or_throw(mi_malloc(size), size);
}

void* operator new(size_t size, std::align_val_t alignment) {
  return or_throw(mi_malloc_aligned(size, static_cast<size_t>(alignment)), size);
}

void* operator new[](size_t size, std::align_val_t alignment) {
  return or_throw(mi_malloc_aligned(size, static_cast<size_t>(alignment)), size);
}

#endif
