#pragma once

#include <cstdint>

namespace arete::parse {

// A stretch of bytes in one source text; Diagnostics turns it into file, line and column.
struct Location {
  uint32_t source = 0;
  uint32_t begin = 0;
  uint32_t end = 0;
  friend bool operator==(const Location&, const Location&) = default;
};

}  // namespace arete::parse
