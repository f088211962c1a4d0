#include "talus/render/passes/reflection_pass.hpp"

#include "talus/look/shading/land_light.hpp"
#include "talus/render/features.hpp"
#include "talus/render/picture_tiles.hpp"

namespace talus {

std::optional<double> levelToMirror(const PassContext& context) {
    const Frame& frame = context.frame;
    const Terrain& terrain = context.terrain.drawable().terrain;
    if (context.has(feature::kReflection)) return frame.look.sea.level;
    if (!isPhysical(frame) || !context.has(feature::kInlandWater) ||
        !context.has(feature::kMirrorsLand) || context.has(feature::kDraft) ||
        context.has(feature::kUnderwater))
        return std::nullopt;
    std::vector<double> levels;
    for (const std::optional<glm::dvec3>& point :
         sampleView(terrain, frame.camera, 1.0 * frame.size.x / frame.size.y)) {
        const auto level = point ? terrain.waterLevelAt({point->x, point->z}) : std::nullopt;
        if (level && *level < frame.camera.position.y) levels.push_back(*level);
    }
    constexpr std::size_t kFewestPoints = 4;
    if (levels.size() < kFewestPoints) return std::nullopt;
    std::ranges::sort(levels);
    return levels[levels.size() / 2];
}

Result<> ReflectionPass::draw(const PassContext& context, const ShadowPass& shadows,
                              PropPass& props, double level, double mostPixels) {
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
    TALUS_TRY(view_.draw(mirror, geometry_, picture_, untimed, {.plants = plants}));
    picture_.texture().generateMipmaps();  // for rough water
    return {};
}

}  // namespace talus
