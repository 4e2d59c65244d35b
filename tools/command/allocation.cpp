// Allocates with mimalloc. Its own operator new aborts when memory runs out, where ours must throw.
#ifdef ARETE_MIMALLOC

#include <mimalloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <new>

namespace {

// Large blocks are tables that are read at random. Huge pages spare them most page faults and TLB misses.
void* or_throw(void* block, size_t size) {
  constexpr size_t kPage = 4096;
  constexpr size_t kLarge = size_t{2} << 20;
  if (block == nullptr) throw std::bad_alloc();
  if (size >= kLarge) {
    const size_t offset = reinterpret_cast<uintptr_t>(block) % kPage;
    madvise(static_cast<char*>(block) - offset, size + offset, MADV_HUGEPAGE);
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
