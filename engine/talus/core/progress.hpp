#pragma once

#include <atomic>
#include <functional>

#include "talus/core/error.hpp"

namespace talus {

/// Shared by a long job and whoever watches it, from any thread or a signal handler.
struct JobState {
    std::atomic<bool> cancelled = false;
    std::atomic<float> fraction = 0;
    /// Called with each new fraction, on any of the job's threads. Set it before the job starts.
    std::function<void(float)> onProgress{};
};

/// A job's view of its JobState. A default Progress is never cancelled and reports to nobody.
class Progress {
public:
    Progress() = default;
    explicit Progress(JobState& state) : state_(&state) {}

    bool cancelled() const { return state_ != nullptr && state_->cancelled; }

    /// Fails once the job is cancelled.
    Result<> check() const {
        if (cancelled())
            return tl::unexpected(
                Error{.message = "cancelled", .cancelled = true, .code = ErrorCode::Cancelled});
        return {};
    }

    /// Records that `fraction` (0..1) of this step is done, then checks for cancellation.
    Result<> reach(double fraction) const {
        if (state_ != nullptr && reports_) {
            const auto done = static_cast<float>(overall(fraction));
            state_->fraction = done;
            if (state_->onProgress) state_->onProgress(done);
        }
        return check();
    }

    /// The view for a step that makes up `from`..`to` of this one.
    Progress part(double from, double to) const {
        Progress step = *this;
        step.from_ = overall(from);
        step.to_ = overall(to);
        return step;
    }

    /// The view for work that runs beside this step: it can be cancelled, and reports nothing.
    Progress aside() const {
        Progress step = *this;
        step.reports_ = false;
        return step;
    }

private:
    double overall(double fraction) const { return from_ + fraction * (to_ - from_); }

    JobState* state_ = nullptr;
    double from_ = 0;
    double to_ = 1;
    bool reports_ = true;
};

}  // namespace talus
