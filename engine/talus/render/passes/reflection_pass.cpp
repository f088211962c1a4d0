#include "talus/render/passes/reflection_pass.hpp"

#include "talus/render/features.hpp"
#include "talus/render/picture_tiles.hpp"

namespace talus {

std::vector<double> lakesToMirror(const PassContext& context) {
    constexpr std::size_t kMostAtHigh = 3;
    const Frame& frame = context.frame;
    const bool high = frame.look.render.quality == Quality::High;
    if (!isPhysical(frame) || !context.has(feature::kInlandWater) ||
        !context.has(feature::kMirrorsLand) ||
        context.has(feature::kDraft | feature::kUnderwater) ||
        (context.has(feature::kReflection) && !high))
        return {};
    const Terrain& terrain = context.terrain.drawable().terrain;
    const double sea = frame.look.sea.levelIfAny().value_or(-HUGE_VAL);
    std::vector<double> seen;
    for (const std::optional<glm::dvec3>& point : context.seen) {
        const auto level = point ? terrain.waterLevelAt({point->x, point->z}) : std::nullopt;
        if (level && sea < *level && *level < frame.camera.position.y) seen.push_back(*level);
    }
    const auto isAt = [](double level) {
        return
            [level](double other) { return std::abs(other - level) < glsl::kMirrorWithinMetres; };
    };
    const auto pointsAt = [&](double level) { return std::ranges::count_if(seen, isAt(level)); };
    const int fewestPoints = high ? 2 : 4;
    std::vector<double> levels;
    while (!seen.empty() && levels.size() < (high ? kMostAtHigh : 1)) {
        const double level = std::ranges::max(seen, {}, pointsAt);
        if (pointsAt(level) < fewestPoints) break;
        levels.push_back(level);
        std::erase_if(seen, isAt(level));
    }
    return levels;
}

Result<> ReflectionPass::prepare(PassContext& context, const ShadowPass& shadows, PropPass& props,
                                 std::span<const double> lakes, double mostPixels) {
    std::vector<double> levels(lakes.begin(), lakes.end());
    if (context.has(feature::kReflection)) levels.push_back(context.frame.look.sea.level);
    while (pictures_.size() < levels.size())
        pictures_.emplace_back(gpu::kRgba16F, GL_LINEAR_MIPMAP_LINEAR);
    for (std::size_t i = 0; i < levels.size() && mostPixels > 0; ++i)
        TALUS_TRY(draw(context, shadows, props, levels[i], mostPixels, pictures_[i]));
    for (std::size_t i = 0; i < lakes.size(); ++i)
        context.lakeMirrors.emplace_back(lakes[i], &pictures_[i].texture());
    if (context.has(feature::kReflection))
        context.textures.emplace_back("uReflection", &pictures_[lakes.size()].texture());
    return {};
}

Result<> ReflectionPass::draw(const PassContext& context, const ShadowPass& shadows,
                              PropPass& props, double level, double mostPixels,
                              gpu::RenderTarget& picture) {
    constexpr std::array kReductionByQuality{4, 3, 1};
    Frame frame = context.frame;

    frame.camera.position.y = 2 * level - frame.camera.position.y;
    frame.camera.pitch = -frame.camera.pitch;
    frame.lodCamera.reset();
    frame.size = withinPixels(
        frame.size / kReductionByQuality[static_cast<int>(frame.look.render.quality)], mostPixels);
    frame.look.lod.pixelError *= 2;

    PassContext mirror{frame,
                       frame.size,
                       1,
                       context.depth,
                       viewUniforms(frame, frame.size, context.terrain.drawable(), context.depth),
                       context.terrain,
                       context.mesh,
                       context.shaders,
                       context.viewBuffer,
                       context.noVertices,
                       context.features,
                       context.textures,
                       context.reliefReach,
                       context.cloudFloor};
    // Its rays start under the water, where there is no air.
    mirror.features =
        context.features.without(feature::kMist | feature::kShafts) | feature::kMirrored;
    if (!context.has(feature::kClouds))
        mirror.features = mirror.features.without(feature::kVolumes);
    mirror.view.uClipHeight = static_cast<float>(level);
    if (context.has(feature::kShadows)) shadows.locate(mirror.view, frame.camera.position);
    mirror.viewBuffer.set(mirror.view);

    FrameStats unused;
    PassTimer untimed;
    TALUS_TRY(geometry_.draw(mirror, unused));
    const auto plants = [&]() -> Result<> {
        const ScopedEnable clipping(GL_CLIP_DISTANCE0);
        return props.draw(mirror, unused);
    };
    TALUS_TRY(view_.draw(mirror, geometry_, picture, untimed, {.plants = plants}));
    picture.texture().generateMipmaps();  // for rough water
    return {};
}

}  // namespace talus
