#pragma once

#include <cstdint>
#include <utility>

namespace arete::parse {

// A stretch of bytes in one source text; Diagnostics turns it into file, line and column.
struct Location {
  uint32_t source = 0;
  uint32_t begin = 0;
  uint32_t end = 0;
  // Identifies a statement, and orders statements as they were read.
  using Start = std::pair<uint32_t, uint32_t>;
  Start start() const { return {source, begin}; }
  friend bool operator==(const Location&, const Location&) = default;
};

}  // namespace arete::parse
