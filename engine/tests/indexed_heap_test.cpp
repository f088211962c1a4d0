#include "talus/terrain/paths/indexed_heap.hpp"

#include <random>
#include <set>

#include "support.hpp"

namespace talus::test {
namespace {

TEST(IndexedHeap, GivesItemsInTheOrderOfASortedSetWhileKeysFall) {
    constexpr int kItems = 300;
    constexpr std::uint64_t kUnqueued = 64;  // so few keys that many are equal
    IndexedHeap heap(kItems);
    std::vector<std::uint64_t> keys(kItems, kUnqueued);
    std::set<std::pair<std::uint64_t, int>> sorted;
    std::mt19937 random(1);
    for (int step = 0; step < 5000 || !sorted.empty(); ++step) {
        const int item = static_cast<int>(random() % kItems);
        if (const std::uint64_t key = random() % kUnqueued; step < 5000 && key < keys[item]) {
            sorted.erase({keys[item], item});
            sorted.emplace(keys[item] = key, item);
            heap.lower(item, key);
        }
        if (step % 3 != 0 || sorted.empty()) continue;
        const int least = sorted.extract(sorted.begin()).value().second;
        ASSERT_EQ(heap.pop(), least) << step;
        keys[least] = kUnqueued;
    }
    EXPECT_TRUE(heap.empty());
}

}  // namespace
}  // namespace talus::test
