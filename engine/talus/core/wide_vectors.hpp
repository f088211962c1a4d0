#pragma once

#include "talus/core/parallel.hpp"

namespace talus {

#if defined(__x86_64__) && defined(__GNUC__)
template <class Work>
__attribute__((target("avx2"), flatten)) void compiledForAvx2(const Work& work) {
    work();
}
#endif

/// Runs `work`, with all that it can inline, as compiled for AVX2 where the processor has that.
/// Multiplies and adds are not fused, so the result is the same either way.
template <class Work>
void withWideVectors(const Work& work) {
#if defined(__x86_64__) && defined(__GNUC__)
    if (__builtin_cpu_supports("avx2")) return compiledForAvx2(work);
#endif
    work();
}

/// parallelFor, for a body whose loops the compiler can vectorise.
template <class Body>
void parallelForWide(int count, const Body& body) {
    parallelFor(count, [&](int i) { withWideVectors([&] { body(i); }); });
}

/// forEachIndex, likewise.
template <class Shape, class Visit>
void forEachIndexWide(const Shape& grid, const Visit& visit) {
    parallelForWide(grid.rows(), [&](int row) {
        const Visit own = visit;  // whose captures no store can then change
        const std::size_t first = std::size_t{1} * row * grid.columns();
        const std::size_t end = first + grid.columns();
        for (std::size_t i = first; i < end; ++i) own(i);
    });
}

}  // namespace talus
