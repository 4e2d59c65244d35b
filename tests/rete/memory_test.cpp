// Erasing and sharing rows, against a set.
#include "rete/memory.h"

#include <gtest/gtest.h>

#include <set>

#include "tests/support/random/dice.h"

namespace arete::rete {
namespace {

TEST(ErasedRows, LeaveTheTablesRightAndASharedArrayUntouched) {
  const Terms terms;
  testing::Dice dice(1);
  const auto first = std::make_shared<Array<Value>>();
  std::set<std::pair<int, int>> expected;
  for (int i = 0; i < 8; ++i) {
    first->append(std::array{Value::small(i), Value::small(i)});
    expected.emplace(i, i);
  }
  Memory memory(2);
  memory.share(first);
  for (int round = 0; round < 2000; ++round) {
    const std::pair pair = round == 0 ? std::pair(0, 0) : std::pair{dice.between(0, 7), dice.between(0, 7)};
    const Value row[] = {Value::small(pair.first), Value::small(pair.second)};
    ASSERT_EQ(memory.find(row) != kNoRow, expected.contains(pair));
    if (expected.erase(pair) > 0) {
      memory.erase(memory.find(row));
    } else {
      expected.insert(pair);
      memory.insert(row);
    }
    int64_t listed = 0;
    memory.for_each_with_prefix({row, 1}, terms, [&](Row) { ++listed; });
    ASSERT_EQ(listed,
              std::distance(expected.lower_bound({pair.first, 0}), expected.lower_bound({pair.first, 8})));
  }
  EXPECT_EQ((*first)[0], Value::small(0));
}

}  // namespace
}  // namespace arete::rete
