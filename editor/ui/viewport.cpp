#include "ui/viewport.hpp"

#include <glad/gl.h>
#include <glm/common.hpp>

namespace talus {
namespace {

constexpr std::array kDivisors{1.0, 1.5, 2.0, 3.0, 4.0};
constexpr double kSlowFrame = 50;  // milliseconds
constexpr double kFastFrame = 18;
constexpr double kRestBeforeRefining = 250;
constexpr std::size_t kUploadBytesPerFrame = std::size_t{24} << 20;
constexpr std::size_t kFramesRemembered = 120;

}  // namespace

Result<> Viewport::update(Frame frame) {
    const bool newTerrain =
        renderer_.continueUpload(kUploadBytesPerFrame) || std::exchange(edited_, false);
    if (terrain() == nullptr) return {};
    if (!newTerrain && frame_ == frame) {
        return coarse_ && sinceChange_.milliseconds() > kRestBeforeRefining ? draw(0) : Result<>();
    }

    frame_ = std::move(frame);
    TALUS_TRY(draw(movingReduction_));
    const double milliseconds = statistics_.recentMilliseconds.back();
    if (milliseconds > kSlowFrame && movingReduction_ + 1 < std::ssize(kDivisors))
        ++movingReduction_;
    if (milliseconds < kFastFrame && movingReduction_ > 0) --movingReduction_;
    sinceChange_.lap();
    return {};
}

Result<> Viewport::draw(int reduction) {
    Frame frame = *frame_;
    frame.size = glm::max(glm::ivec2(glm::dvec2(frame.size) / kDivisors[reduction]), 1);
    coarse_ = reduction > 0;
    const Stopwatch watch;
    TALUS_ASSIGN(statistics_.frame, renderer_.draw(frame));
    glFinish();
    statistics_.triangles = renderer_.triangles();
    statistics_.size = frame.size;
    statistics_.recentMilliseconds.push_back(static_cast<float>(watch.milliseconds()));
    if (statistics_.recentMilliseconds.size() > kFramesRemembered)
        statistics_.recentMilliseconds.pop_front();
    return {};
}

Result<Grid<Color>> Viewport::capture(glm::ivec2 size, std::optional<Quality> quality) {
    if (!frame_) return fail("there is no terrain to take a picture of yet");
    Frame frame = *frame_;
    frame.size = size;
    frame.look.render.quality = quality.value_or(frame.look.render.quality);
    Result<Grid<Color>> pixels =
        renderer_.draw(frame).map([&](const FrameStats&) { return renderer_.readColors(); });
    TALUS_TRY(draw(0));  // the view shows the renderer's texture
    return pixels;
}

}  // namespace talus
