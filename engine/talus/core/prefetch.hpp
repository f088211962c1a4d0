#pragma once

namespace talus {

/// Starts to load the cache line at `address`. It changes no result.
inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
#endif
}

}  // namespace talus
