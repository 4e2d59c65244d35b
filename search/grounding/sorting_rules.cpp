#include "search/grounding/sorting_rules.h"

#include <algorithm>
#include <bit>

namespace arete::search {
namespace {

void order_pair(GroundAtom& first, GroundAtom& second, GroundProgram& program) {
  const GroundLiteral both[] = {GroundLiteral(first), GroundLiteral(second)};
  first = program.add_atom();
  second = program.add_atom();
  for (const GroundLiteral& one : both) program.add_rule(parse::RuleKind::Normal, {&first, 1}, {&one, 1});
  program.add_rule(parse::RuleKind::Normal, {&second, 1}, both);
}

}  // namespace

uint64_t comparisons_to_sort(size_t count) {
  const uint64_t depth = std::bit_width(count);
  return count * depth * depth / 4;
}

// Batcher's odd-even merge sort: sorted runs of equal length are merged, comparing ever closer places.
void add_sorting_rules(std::vector<GroundAtom>& atoms, GroundProgram& program) {
  const size_t count = atoms.size();
  for (size_t run = 1; run < count; run *= 2) {
    for (size_t gap = run; gap > 0; gap /= 2) {
      for (size_t start = gap % run; start + gap < count; start += 2 * gap) {
        for (size_t place = start; place < std::min(start + gap, count - gap); ++place) {
          if (place / (2 * run) == (place + gap) / (2 * run))
            order_pair(atoms[place], atoms[place + gap], program);
        }
      }
    }
  }
}

}  // namespace arete::search
