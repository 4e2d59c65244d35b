// An Array keeps its elements as it grows from the heap into pages of its own.
#include "base/storage/array.h"

#include <gmock/gmock.h>

#include <array>
#include <memory>

namespace arete::parse {
namespace {

TEST(Array, KeepsItsElementsThroughEveryKindOfGrowth) {
  constexpr uint32_t kCount = 1'500'000;
  Array<std::array<uint32_t, 3>> array;  // a size that divides no page
  for (uint32_t i = 0; i < kCount; ++i) array.push_back({i, ~i, 7});
  ASSERT_EQ(array.size(), kCount);
  for (uint32_t i = 0; i < kCount; ++i) ASSERT_TRUE(array[i][0] == i && array[i][1] == ~i) << i;
}

TEST(Array, FillsWhatItSkips) {
  Array<int> array;
  array.reach(2, -1) = 5;
  EXPECT_EQ(array.reach(2, -2), 5);
  array.truncate(1);
  array.resize(3);
  EXPECT_THAT(std::vector(array.begin(), array.end()), ::testing::ElementsAre(-1, 0, 0));
}

TEST(Array, DestroysEachElementOnce) {
  const auto shared = std::make_shared<int>();
  {
    Array<std::shared_ptr<int>> array;
    for (int i = 0; i < 100; ++i) array.push_back(shared);
    array.truncate(10);
    EXPECT_EQ(shared.use_count(), 11);
  }
  EXPECT_EQ(shared.use_count(), 1);
}

TEST(Array, IsUnchangedWhenItCannotGrow) {
  Array<uint64_t> array(1'000'000);
  array.back() = 3;
  EXPECT_THROW(array.make_room(size_t{1} << 57), std::bad_alloc);
  EXPECT_EQ(array.size(), 1'000'000U);
  EXPECT_EQ(array.back(), 3U);
}

}  // namespace
}  // namespace arete::parse
