#pragma once

#include <new>

#include "talus/core/error.hpp"

namespace talus {

/// Calls `work`, which returns a Result, and turns running out of memory into its error.
template <class Work>
auto catchBadAlloc(Work&& work) -> decltype(work()) {
    try {
        return work();
    } catch (const std::bad_alloc&) {
        return fail(ErrorCode::TooLarge, "out of memory; lower world.resolution");
    }
}

}  // namespace talus
