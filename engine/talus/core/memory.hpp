#pragma once

#include <cstddef>

namespace talus {

/// Uninitialised memory, aligned to a cache line, on huge pages where the system offers them.
void* allocateBulk(std::size_t bytes);
void releaseBulk(void* memory);

}  // namespace talus
