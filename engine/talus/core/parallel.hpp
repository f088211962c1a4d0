#pragma once

#include <functional>

#include "talus/core/progress.hpp"

namespace talus {

/// Calls `body(i)` for every i in 0..count-1 on the worker threads, in no particular order.
void parallelFor(int count, const std::function<void(int)>& body);

/// The same for the rows of a long job, which it reports on and may stop between. A call may
/// stand for `rowsEach` of them.
Result<> forEachRowOf(int rows, const Progress& progress, const std::function<void(int)>& body,
                      int rowsEach = 1);

/// Calls `visit(index)` for every sample of a Grid, a row to a thread.
template <class Shape, class Visit>
void forEachIndex(const Shape& grid, Visit visit) {
    parallelFor(grid.rows(), [&](int row) {
        const std::size_t first = std::size_t{1} * row * grid.columns();
        const std::size_t end = first + grid.columns();
        for (std::size_t i = first; i < end; ++i) visit(i);
    });
}

/// Calls `visit(column, row)` for every sample of a Grid, a row to a thread.
template <class Shape, class Visit>
void forEachSample(const Shape& grid, Visit visit) {
    parallelFor(grid.rows(), [&](int row) {
        for (int column = 0; column < grid.columns(); ++column) visit(column, row);
    });
}

/// Runs `work` with parallelFor using `threads` threads; 0 means one for each core.
void withThreads(int threads, const std::function<void()>& work);

/// Runs `work` with parallelFor staying on this thread. Other threads are not affected.
void serially(const std::function<void()>& work);

/// While parallelFor waits within `work`, this thread takes up no task from outside it. So the
/// caller may hold a lock that such a task would want.
void isolated(const std::function<void()>& work);

/// How many threads parallelFor uses here.
int threadCount();

}  // namespace talus
