// Running aggregates against a recount.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "aggregates/aggregate_node.h"
#include "tests/support/workbench.h"

namespace arete::aggregates {
namespace {

constexpr int64_t kGroups = 5;

Value recount(Function function, const std::vector<int64_t>& weights) {
  if (!adds(function) && weights.empty())
    return function == Function::Min ? Value::supremum() : Value::infimum();
  if (function == Function::Min) return Value::small(*std::min_element(weights.begin(), weights.end()));
  if (function == Function::Max) return Value::small(*std::max_element(weights.begin(), weights.end()));
  int64_t total = 0;
  for (const int64_t weight : weights) {
    total += function == Function::Count ? 1
             : function == Function::Sum ? weight
                                         : std::max<int64_t>(weight, 0);
  }
  return Value::small(total);
}

class Running : public ::testing::TestWithParam<Function> {
 protected:
  int64_t below(int64_t limit) { return static_cast<int64_t>(random_() % limit); }

 private:
  std::mt19937 random_{7};
};

TEST_P(Running, NodeFollowsInsertionsAndUndos) {
  for (const uint32_t threads : {1, 2}) {
    testing::Workbench bench(threads);
    bench.runtime.tuning.parallel_threshold = 32;
    rete::Memory elements(2);
    AggregateNode node({.function = GetParam(), .group_size = 1}, {&elements}, bench.runtime);
    for (int step = 0; step < 200; ++step) {
      if (below(3) == 0) {
        elements.truncate(below(elements.size() + 1));
        node.rewind();
      }
      for (int64_t count = below(step % 10 == 0 ? 300 : 6); count > 0; --count) {
        elements.append(std::vector{Value::small(below(kGroups)), Value::small(below(41) - 20)}.data());
      }
      node.catch_up();
      for (int64_t group = 0; group < kGroups; ++group) {
        const Value key = Value::small(group);
        std::vector<int64_t> weights;
        for (rete::Row row = 0; row < elements.size(); ++row) {
          if (elements.row(row)[0] == key) weights.push_back(elements.row(row)[1].small_number());
        }
        ASSERT_EQ(node.values().value(node.values().group(&key)), recount(GetParam(), weights))
            << "step " << step;
      }
    }
  }
}

TEST_P(Running, ValuesTakeRemovalsInAnyOrder) {
  testing::Workbench bench;
  RunningValues values(GetParam(), 1, bench.runtime, {});
  std::vector<std::vector<int64_t>> weights(kGroups);
  const auto weight = [&](int64_t number) {
    return weight_of(GetParam(), std::vector{Value::small(number)}, bench.terms);
  };
  for (int step = 0; step < 3000; ++step) {
    const Value key = Value::small(below(kGroups));
    std::vector<int64_t>& own = weights[key.small_number()];
    if (own.empty() || below(2) == 0) {
      own.push_back(below(11) - 5);
      values.add(values.group(&key), weight(own.back()));
    } else {
      const auto leaving = own.begin() + below(std::ssize(own));
      values.remove(values.group(&key), weight(*leaving));
      own.erase(leaving);
    }
    ASSERT_EQ(values.value(values.group(&key)), recount(GetParam(), own)) << "step " << step;
  }
}

INSTANTIATE_TEST_SUITE_P(Functions, Running,
                         ::testing::Values(Function::Count, Function::Sum, Function::SumPlus, Function::Min,
                                           Function::Max));

TEST(RunningSum, OverflowsOnlyWhenTheFinalValueDoes) {
  testing::Workbench bench;
  bench.program("a.");
  RunningValues values(Function::Sum, 0, bench.runtime, {});
  const Group group = values.group(nullptr);
  const Value huge = bench.terms.number(INT64_MAX);
  values.add(group, huge);
  values.add(group, Value::small(1));
  EXPECT_THROW(values.value(group), InputError);
  values.add(group, Value::small(-1));
  EXPECT_EQ(values.value(group), huge);
}

}  // namespace
}  // namespace arete::aggregates
