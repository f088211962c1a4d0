#include "talus/render/passes/reflection_pass.hpp"

#include "talus/render/picture_tiles.hpp"

namespace talus {

Result<> ReflectionPass::draw(const PassContext& context, const ShadowPass& shadows,
                              double mostPixels) {
    constexpr std::array kReductionByQuality{4, 3, 1};
    Frame frame = context.frame;
    const double level = frame.look.water.level;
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
                       context.textures};
    mirror.features.emplace_back("MIRRORED");
    mirror.view.uClipHeight = static_cast<float>(level);
    if (context.has("SHADOWS")) shadows.locate(mirror.view, frame.camera.position);
    mirror.viewBuffer.set(mirror.view);

    FrameStats unused;
    PassTimer untimed;
    TALUS_TRY(geometry_.draw(mirror, unused));
    TALUS_TRY(view_.draw(mirror, geometry_, picture_, untimed));

    return {};
}

}  // namespace talus
