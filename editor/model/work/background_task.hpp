#pragma once

#include <future>
#include <optional>

#include "talus/core/out_of_memory.hpp"
#include "talus/core/progress.hpp"

namespace talus {

/// One cancellable job on a thread of its own, polled from the UI thread.
template <class T>
class BackgroundTask {
public:
    BackgroundTask() = default;
    BackgroundTask(const BackgroundTask&) = delete;
    BackgroundTask& operator=(const BackgroundTask&) = delete;
    ~BackgroundTask() { cancel(); }

    /// Starts `work(progress)`. A job that is still running is cancelled, and its result dropped.
    template <class Work>
    void start(Work work) {
        cancel();
        state_ = std::make_shared<JobState>();
        // The new job waits for the old one, so that the UI thread never has to.
        future_ = std::async(std::launch::async, [work = std::move(work), state = state_,
                                                  old = std::move(future_)]() mutable {
            old = {};
            return catchBadAlloc([&]() -> Result<T> { return work(Progress(*state)); });
        });
    }

    void cancel() {
        if (state_) state_->cancelled = true;
    }

    /// Cancels the job and drops its result, without waiting for it.
    void abandon() {
        cancel();
        state_.reset();
    }

    void wait() const {
        if (running()) future_.wait();
    }

    bool running() const { return state_ && future_.valid(); }
    bool ready() const {
        return running() && future_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    }
    float fraction() const { return state_ ? state_->fraction.load() : 0; }

    /// The result, once, when it is ready.
    std::optional<Result<T>> poll() {
        if (!ready()) return std::nullopt;
        return future_.get();
    }

private:
    std::shared_ptr<JobState> state_;
    std::future<Result<T>> future_;
};

}  // namespace talus
