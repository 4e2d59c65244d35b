// Allocates with mimalloc. Its own operator new aborts when memory runs out, where ours must throw.
#ifdef ARETE_MIMALLOC

#include <mimalloc.h>

#include <new>

namespace {

void* or_throw(void* block) {
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

}  // namespace

// Linking mimalloc replaces operator delete and malloc as well.
void* operator new(size_t size) {
  return or_throw(mi_malloc(size));
}

void* operator new[](size_t size) {
  return or_throw(mi_malloc(size));
}

void* operator new(size_t size, std::align_val_t alignment) {
  return or_throw(mi_malloc_aligned(size, static_cast<size_t>(alignment)));
}

void* operator new[](size_t size, std::align_val_t alignment) {
  return or_throw(mi_malloc_aligned(size, static_cast<size_t>(alignment)));
}

#endif
