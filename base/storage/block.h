// The memory behind an Array. A large block has pages of its own, which growing remaps: nothing is copied,
// and the system clears each page once. Copying and clearing would take a fifth of a large lazy run.
#pragma once

#include <cstddef>

namespace arete {

struct Block {
  void* start = nullptr;
  size_t bytes = 0;  // none of a block that is only borrowed
};

// A block of at least `wanted` bytes that begins with the first `used` bytes of `old`, and replaces it.
// Throws std::bad_alloc, and then leaves `old` as it was.
Block grow_block(Block old, size_t used, size_t wanted);
void free_block(Block block) noexcept;

}  // namespace arete
