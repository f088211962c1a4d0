#pragma once

#include <cstddef>
#include <functional>

namespace talus {

/// Uninitialised memory, aligned to a cache line, on huge pages where the system offers them.
void* allocateBulk(std::size_t bytes);
void releaseBulk(void* memory, std::size_t bytes);

/// While one exists, on any thread, large blocks that are released serve later requests of the
/// same size. The system clears every fresh page, which takes as long as most passes over a map.
/// Blocks in use and blocks kept never add up to more than were once in use together.
class BulkReuse {
public:
    BulkReuse();
    BulkReuse(const BulkReuse&) = delete;
    BulkReuse& operator=(const BulkReuse&) = delete;
    ~BulkReuse();
};

/// Calls `visit(first, end)` for parts of `count` items, on all threads if they are many bytes.
void forEachBulkPart(std::size_t count, std::size_t bytesEach,
                     const std::function<void(std::size_t, std::size_t)>& visit);

/// The system's own calls, under those above.
void* allocateFromSystem(std::size_t bytes);
void releaseToSystem(void* memory);

}  // namespace talus
