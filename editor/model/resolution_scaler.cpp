#include "model/resolution_scaler.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace talus {

void ResolutionScaler::frameTook(double milliseconds, int frameRate) {
    constexpr double kSteps = 16;
    constexpr double kAimedLoad = 0.85;  // leaves time for the panels
    constexpr int kSlowFramesBorne = 4;  // as a GPU reports its times some frames late
    constexpr int kQuickFramesNeeded = 10;
    if (frameRate == 0) {
        *this = ResolutionScaler();
        return;
    }
    const double load = milliseconds * frameRate / 1000;
    const bool slow = load > 1;
    if (std::exchange(slow_, slow) != slow || frames_ == 0) {
        frames_ = 0;
        mildestLoad_ = load;
    }
    mildestLoad_ = slow ? std::min(mildestLoad_, load) : std::max(mildestLoad_, load);
    if (++frames_ < (slow ? kSlowFramesBorne : kQuickFramesNeeded)) return;
    frames_ = 0;
    // This takes time to follow the pixels. As some of it does not, it errs towards the old scale.
    const double fitting = scale_ * std::sqrt(kAimedLoad / std::max(mildestLoad_, 1e-3));
    const double stepped = std::clamp(std::floor(fitting * kSteps) / kSteps, kLeastScale, 1.0);
    scale_ = slow ? std::min(scale_, stepped) : std::max(scale_, stepped);
}

}  // namespace talus
