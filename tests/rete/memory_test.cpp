// Erasing, sharing and storing rows, against a set and against one thread.
#include "rete/memory.h"

#include <gtest/gtest.h>

#include <set>

#include "tests/support/random/dice.h"
#include "tests/support/workbench.h"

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

TEST(LargeHashTables, KeepEveryRowWhenTheyGrowInPlace) {
  testing::Dice dice(2);
  Memory memory(1);
  while (memory.size() < 400'000) {
    const Value value = Value::small(dice.between(0, 2'000'000));
    memory.insert(&value);
  }
  memory.expect(2'000'000);
  const Value last = *memory.row(memory.size() - 1);
  memory.truncate(300'000);
  EXPECT_EQ(memory.find(&last), kNoRow);
  for (Row row = 0; row < memory.size(); ++row) ASSERT_EQ(memory.find(memory.row(row)), row);
}

TEST(RowsStoredInParallel, GetTheNumbersThatOneThreadGives) {
  for (const uint32_t threads : {2, 3, 64}) {
    testing::Workbench bench(threads);
    bench.runtime.tuning.parallel_threshold = 1;
    testing::Dice dice(threads);
    Memory serial(2);
    Memory parallel(2);
    for (int round = 0; round < 300; ++round) {
      std::vector<Value> batch;
      const int range = dice.pick<int>({3, 40, 100'000});
      for (int word = 3 * dice.between(1, 400); word > 0; --word)
        batch.push_back(Value::small(dice.between(0, range)));
      serial.insert_all(batch.data(), batch.size() / 3, 3);
      parallel.insert_all(batch.data(), batch.size() / 3, 3, bench.runtime);
      ASSERT_EQ(parallel.size(), serial.size());
      for (size_t at = 0; at < batch.size(); at += 3)
        ASSERT_EQ(parallel.find(&batch[at]), serial.find(&batch[at]));
      if (!dice.chance(5)) continue;
      serial.truncate(serial.size() / 2);
      parallel.truncate(serial.size());
    }
    for (Row row = 0; row < serial.size(); ++row) ASSERT_EQ(parallel.find(serial.row(row)), row);
  }
}

}  // namespace
}  // namespace arete::rete
