#include "base/storage/block.h"

#include <sys/mman.h>

#include <cstdint>
#include <cstring>
#include <new>

namespace arete {
namespace {

constexpr size_t kHugePage = size_t{2} << 20;

bool is_mapped(size_t bytes) {
  return bytes >= kHugePage;
}

// Huge pages move whole only between aligned addresses.
void* map_aligned(size_t bytes) {
  void* mapping =
      mmap(nullptr, bytes + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
  const size_t skipped = -reinterpret_cast<uintptr_t>(mapping) % kHugePage;
  char* start = static_cast<char*>(mapping) + skipped;
  if (skipped > 0) munmap(mapping, skipped);
  munmap(start + bytes, kHugePage - skipped);
  madvise(start, bytes, MADV_HUGEPAGE);
  return start;
}

}  // namespace

Block grow_block(Block old, size_t used, size_t wanted) {
  const size_t bytes = is_mapped(wanted) ? (wanted + kHugePage - 1) / kHugePage * kHugePage : wanted;
  if (is_mapped(old.bytes)) {
    // The system asks for the added address space only. It aligns whole huge pages where it can.
    void* start = mremap(old.start, old.bytes, bytes, MREMAP_MAYMOVE);
    if (start == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
    return {start, bytes};
  }
  void* start = is_mapped(bytes) ? map_aligned(bytes) : ::operator new(bytes);
  if (used > 0) std::memcpy(start, old.start, used);
  free_block(old);
  return {start, bytes};
}

void free_block(Block block) noexcept {
  if (is_mapped(block.bytes)) {
    munmap(block.start, block.bytes);
  } else if (block.bytes > 0) {
    ::operator delete(block.start);
  }
}

}  // namespace arete
