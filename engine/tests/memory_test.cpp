#include <gtest/gtest.h>

#include "talus/core/grid.hpp"

namespace talus::test {
namespace {

TEST(BulkMemory, AReleasedMapServesTheNextOfItsSizeOnlyOnce) {
    const BulkReuse reuse;
    Grid<int> map(700, 700, 7);
    const int* address = map.begin();
    map = {};
    const Grid<int> next(700, 700);
    const Grid<int> another(700, 700);
    EXPECT_EQ(next.begin(), address);
    EXPECT_EQ(next(699, 699), 7);  // as the system has not cleared it
    EXPECT_NE(another.begin(), address);
}

TEST(BulkMemory, LargeMapsAreFilledAndCopiedToTheirEnds) {
    const Grid<int> map(1733, 1021, 5);
    const Grid<int> copy = map.copy();
    EXPECT_EQ(std::ranges::count(copy, 5), 1733 * 1021);
}

}  // namespace
}  // namespace talus::test
