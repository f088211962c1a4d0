#include "talus/core/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#ifdef TALUS_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace talus {

void parallelFor(int count, const std::function<void(int)>& body) {
#ifdef TALUS_THREAD_SANITIZER
    // The sanitizer cannot see into the system's oneTBB, so it is told of the fork and the join.
    char fork = 0;
    char join = 0;
    __tsan_release(&fork);
    tbb::parallel_for(0, count, [&](int i) {
        __tsan_acquire(&fork);
        body(i);
        __tsan_release(&join);
    });
    __tsan_acquire(&join);
#else
    tbb::parallel_for(0, count, body);
#endif
}

void withThreads(int threads, const std::function<void()>& work) {
    if (threads == 0) return work();
    // The control also binds threads that `work` starts; the arena allows more threads than cores.
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
    tbb::task_arena(threads).execute(work);
}

void serially(const std::function<void()>& work) {
    tbb::task_arena(1).execute(work);
}

void isolated(const std::function<void()>& work) {
    tbb::this_task_arena::isolate(work);
}

int threadCount() {
    return tbb::this_task_arena::max_concurrency();
}

Result<> forEachRowOf(int rows, const Progress& progress, const std::function<void(int)>& body,
                      int rowsEach) {
    const int batch = std::max(32 / rowsEach, 4) * threadCount();
    for (int first = 0; first < rows; first += batch) {
        TALUS_TRY(progress.reach(static_cast<double>(first) / rows));
        parallelFor(std::min(batch, rows - first), [&](int i) { body(first + i); });
    }
    return progress.check();
}

}  // namespace talus
