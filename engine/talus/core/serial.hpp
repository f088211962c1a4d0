#pragma once

#include <atomic>
#include <cstdint>

namespace talus {

/// A number that no other call returns. It names a large immutable value in a cache's keys, where
/// an address would not do: that may be used again.
inline std::uint64_t nextSerial() {
    static std::atomic<std::uint64_t> last = 0;
    return ++last;
}

}  // namespace talus
