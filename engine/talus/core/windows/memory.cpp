#include "talus/core/memory.hpp"

#include <malloc.h>

#include <new>

namespace talus {

void* allocateFromSystem(std::size_t bytes) {
    constexpr std::size_t kCacheLine = 64;
    void* memory = _aligned_malloc((bytes / kCacheLine + 1) * kCacheLine, kCacheLine);
    if (memory == nullptr) throw std::bad_alloc();
    return memory;
}

void releaseToSystem(void* memory) {
    _aligned_free(memory);
}

}  // namespace talus
