#include "app/pacing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace talus {
namespace {

constexpr double kBetweenChores = 0.5;
constexpr double kBetweenPanelFrames = 1.0 / 60;
constexpr double kBetweenAnimationFrames = 1.0 / 30;
constexpr double kLinger = 0.7;  // for tooltips, which appear after a delay
constexpr double kAnimateAfterInput = 20;

}  // namespace

void Pacing::noteInput(double now) {
    lastInput_ = now;
    noteChange(now);
}

void Pacing::noteChange(double now) {
    lastChange_ = now;
    framesOwed_ = kFramesToSettle;
}

void Pacing::noteFrame(double now) {
    lastFrame_ = now;
    framesOwed_ = std::max(framesOwed_ - 1, 0);
}

bool Pacing::animates(bool animated, double now) const {
    return animated && now - lastInput_ <= kAnimateAfterInput;
}

double Pacing::nextAnimation(const Needs& needs, double now) const {
    if (!animates(needs.animated, now)) return INFINITY;
    // A slow GPU rests for as long as it works.
    return lastAnimation_ + std::max(kBetweenAnimationFrames, 2 * needs.frameSeconds);
}

double Pacing::secondsToWait(const Needs& needs, double now) const {
    if (!needs.visible) return kBetweenChores;
    if (needs.moving) return 0;
    double due = nextAnimation(needs, now);
    if (needs.working || framesOwed_ > 0 || now - lastChange_ < kLinger)
        due = std::min(due, lastFrame_ + kBetweenPanelFrames);
    return std::clamp(due - now, 0.0, kBetweenChores);
}

double Pacing::secondsToHold(double now) const {
    constexpr double kShare = 0.85;  // leaves the rest to a driver that does wait for the screen
    return std::max(lastFrame_ + kShare * refreshSeconds_ - now, 0.0);
}

double Pacing::takeAnimationStep(const Needs& needs, double now) {
    if (now < nextAnimation(needs, now) && !(needs.moving && needs.animated)) return 0;
    constexpr double kLongestStep = 0.25;  // after a pause, they go on from where they were
    return std::min(now - std::exchange(lastAnimation_, now), kLongestStep);
}

}  // namespace talus
