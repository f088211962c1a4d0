#include <mutex>
#include <vector>

#include "talus/core/memory.hpp"
#include "talus/core/parallel.hpp"

namespace talus {
namespace {

constexpr std::size_t kSmallestKept = std::size_t{128} << 10;

struct Block {
    void* memory;
    std::size_t bytes;
};

struct Spares {
    std::mutex mutex;
    int scopes = 0;
    std::vector<Block> blocks;  ///< The oldest first.
    /// Bytes by which what is in use is under its peak, and that are not in `blocks` either.
    std::size_t slack = 0;
};

/// Never destroyed, as static grids are released at exit.
Spares& spares() {
    static auto* const kSpares = new Spares();
    return *kSpares;
}

void* takeSpare(std::size_t bytes) {
    Spares& all = spares();
    const std::scoped_lock lock(all.mutex);
    // The newest may still be in the cache.
    for (auto block = all.blocks.end(); block != all.blocks.begin();) {
        if ((--block)->bytes != bytes) continue;
        void* memory = block->memory;
        all.blocks.erase(block);
        return memory;
    }
    for (; all.slack < bytes && !all.blocks.empty(); all.blocks.erase(all.blocks.begin())) {
        all.slack += all.blocks.front().bytes;
        releaseToSystem(all.blocks.front().memory);
    }
    all.slack -= std::min(all.slack, bytes);
    return nullptr;
}

bool keepSpare(Block block) {
    Spares& all = spares();
    const std::scoped_lock lock(all.mutex);
    if (all.scopes == 0 || all.blocks.size() == all.blocks.capacity()) return false;
    all.blocks.push_back(block);
    return true;
}

}  // namespace

void* allocateBulk(std::size_t bytes) {
    void* spare = bytes >= kSmallestKept ? takeSpare(bytes) : nullptr;
    return spare != nullptr ? spare : allocateFromSystem(bytes);
}

void releaseBulk(void* memory, std::size_t bytes) {
    if (bytes < kSmallestKept || !keepSpare({memory, bytes})) releaseToSystem(memory);
}

BulkReuse::BulkReuse() {
    constexpr std::size_t kMostBlocks = 256;
    const std::scoped_lock lock(spares().mutex);
    spares().blocks.reserve(kMostBlocks);  // so that releasing cannot run out of memory
    ++spares().scopes;
}

BulkReuse::~BulkReuse() {
    Spares& all = spares();
    const std::scoped_lock lock(all.mutex);
    if (--all.scopes > 0) return;
    for (const Block& block : all.blocks) releaseToSystem(block.memory);
    all.blocks.clear();
    all.slack = 0;
}

void forEachBulkPart(std::size_t count, std::size_t bytesEach,
                     const std::function<void(std::size_t, std::size_t)>& visit) {
    constexpr std::size_t kPartBytes = std::size_t{2} << 20;
    const std::size_t parts = count * bytesEach / kPartBytes;
    if (parts < 2) return visit(0, count);
    isolated([&] {
        parallelFor(static_cast<int>(parts),
                    [&](int part) { visit(count * part / parts, count * (part + 1) / parts); });
    });
}

}  // namespace talus
