#include "talus/core/memory.hpp"

#include <sys/mman.h>

#include <cstdlib>
#include <new>

namespace talus {

void* allocateFromSystem(std::size_t bytes) {
    constexpr std::size_t kCacheLine = 64;
    constexpr std::size_t kHugePage = std::size_t{2} << 20;
    const std::size_t alignment = bytes >= 2 * kHugePage ? kHugePage : kCacheLine;
    const std::size_t rounded = (bytes / alignment + 1) * alignment;
    void* memory = std::aligned_alloc(alignment, rounded);
    if (memory == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    // Faulting a map in 4 KiB at a time takes longer than filling it with noise.
    if (alignment == kHugePage) madvise(memory, rounded, MADV_HUGEPAGE);
#endif
    return memory;
}

void releaseToSystem(void* memory) {
    std::free(memory);
}

}  // namespace talus
