// The limits on input. They are far above real use, and turn a crash or an endless wait into a message.
#pragma once

#include <cstddef>
#include <cstdint>

namespace arete::parse {

// Of terms with variables or operators, on which the code may therefore recurse.
constexpr uint32_t kMaxNesting = 1000;
constexpr size_t kMaxIncludeDepth = 200;
// Locations are 32 bits wide, and decoding can make a text half as long again.
constexpr size_t kMaxSourceBytes = size_t{1} << 31;
// How many rules and elements the pools of one statement may stand for, beyond one for each of its bytes.
constexpr double kMaxPoolExpansion = 1e6;

}  // namespace arete::parse
