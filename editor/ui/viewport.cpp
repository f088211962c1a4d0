#include "ui/viewport.hpp"

#include <glm/common.hpp>

#include "talus/render/features.hpp"

namespace talus {
namespace {

constexpr double kLongestRefresh = 40;
constexpr double kRestBeforeRefining = 250;
constexpr double kLongestRefining = 1500;
constexpr double kFewestRefinements = 3;  // frames
constexpr double kMostRefinements = 24;
constexpr std::size_t kUploadBytesPerFrame = std::size_t{24} << 20;
constexpr std::size_t kFramesRemembered = 120;

}  // namespace

Result<> Viewport::update(Frame frame, bool animating) {
    const bool newTerrain =
        renderer_.continueUpload(kUploadBytesPerFrame) || std::exchange(edited_, false);
    if (terrain() == nullptr) return {};
    const bool animated = frame_ && std::exchange(frame_->time, frame.time) != frame.time;
    moved_ = newTerrain || frame_ != frame;
    if (moved_) {
        frame_ = std::move(frame);
        return draw(scaler_.scale(), TemporalMode::Reproject);
    }
    const bool rested = sinceChange_.milliseconds() > kRestBeforeRefining;
    if (coarse_ && rested) return draw(1, TemporalMode::Restart);
    if (animated) return draw(coarse_ ? scaler_.scale() : 1, TemporalMode::Reproject);
    return rested && !animating && !refined() ? draw(1, TemporalMode::Accumulate) : Result<>();
}

bool Viewport::refined() const {
    return !frame_ || !isPhysical(*frame_) ||
           refinements_ >=
               std::clamp(kLongestRefining / std::max(fullFrameMilliseconds(), 1.0),
                          kFewestRefinements,
                          capabilities_.software ? kFewestRefinements : kMostRefinements);
}

Result<> Viewport::draw(double scale, TemporalMode temporalMode) {
    Frame frame = *frame_;
    refinements_ = temporalMode == TemporalMode::Accumulate ? refinements_ + 1 : 0;
    // A draft spends nothing on its edges until it is at rest.
    if (frame.look.render.quality != Quality::Draft || temporalMode != TemporalMode::Reproject)
        frame.temporalMode = temporalMode;
    frame.size = glm::max(glm::ivec2(glm::dvec2(frame.size) * scale), 1);
    coarse_ = scale < 1;
    // The full look takes seconds to compile and grow, so the land is shown before it is ready.
    if (statistics_.framesDrawn < 2) {
        frame.look.trees.enabled = frame.look.rocks.enabled = frame.look.grass.enabled = false;
        if (statistics_.framesDrawn == 0)
            frame.look.render = {.quality = Quality::Draft, .shading = Shading::Simple};
        edited_ = true;
    }
    sinceDraw_.emplace();
    clock_.begin();
    Result<FrameStats> drawn = renderer_.draw(frame);
    clock_.end();
    TALUS_ASSIGN(statistics_.frame, std::move(drawn));
    statistics_.size = frame.size;
    ++statistics_.framesDrawn;
    return {};
}

void Viewport::frameShown(int frameRate) {
    const double counted = 1e-6 * static_cast<double>(clock_.newest());
    statistics_.triangles = renderer_.recentTriangles();
    std::deque<float>& recent = statistics_.recentMilliseconds;
    if (!sinceDraw_) {
        // The count of the last frame may have come in since.
        if (!recent.empty() && !capabilities_.software && !clock_.pending() &&
            recent.back() < kLongestRefresh)
            recent.back() = static_cast<float>(counted);
        return;
    }
    // The clock includes waiting for the screen, and a software driver's own count is wrong.
    const double waited = std::exchange(sinceDraw_, std::nullopt)->milliseconds();
    const double milliseconds =
        capabilities_.software ? waited : std::max(counted, waited >= kLongestRefresh ? waited : 0);
    recent.push_back(static_cast<float>(milliseconds));
    if (recent.size() > kFramesRemembered) recent.pop_front();
    if (!moved_) return;
    scaler_.frameTook(milliseconds, frameRate);
    sinceChange_.lap();
}

Result<Still> Viewport::capture(glm::ivec2 size, std::optional<Quality> quality,
                                StillFormat format) {
    if (!frame_) return fail("there is no terrain to take a picture of yet");
    Frame frame = *frame_;
    frame.size = size;
    frame.marksEdge = false;
    frame.look.render.quality = quality.value_or(frame.look.render.quality);
    Result<Still> still = format == StillFormat::Exr
                              ? renderer_.linearPicture(frame).map([](Grid<glm::vec3> light) {
                                    return Still{.light = std::move(light)};
                                })
                              : renderer_.picture(frame).map([](Grid<Color> colors) {
                                    return Still{.colors = std::move(colors)};
                                });
    TALUS_TRY(draw(1, TemporalMode::Restart));  // the view shows the renderer's texture
    return still;
}

}  // namespace talus
