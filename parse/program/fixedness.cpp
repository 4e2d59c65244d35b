#include "parse/program/fixedness.h"

#include "base/storage/grouped.h"

namespace arete::parse {

std::vector<bool> fixed_components(const Components& components, std::span<const Edge> edges,
                                   std::vector<bool> guesses) {
  const Grouped<uint32_t> readers(components.count, [&](const auto& add) {
    for (const auto& [from, to] : edges) add(components.of[to], components.of[from]);
  });
  for (uint32_t component = 0; component < components.count; ++component) {
    if (!guesses[component]) continue;
    for (const uint32_t reader : readers[component]) guesses[reader] = true;
  }
  guesses.flip();
  return guesses;
}

}  // namespace arete::parse
