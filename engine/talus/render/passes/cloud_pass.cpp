#include "talus/render/passes/cloud_pass.hpp"

#include "talus/look/textures/cloud_textures.hpp"

namespace talus {
namespace {

constexpr int kShadowTexels = 512;

}  // namespace

void CloudField::placeShadows(const Frame& frame, const Terrain& terrain, glsl::Scene& scene) {
    const glm::dvec3 sun = scene.uSunDirection;
    const double width = std::clamp(2.5 * terrain.heights->size.x, 30000.0, 120000.0);
    const glm::dvec2 above = glm::dvec2(frame.camera.position.x, frame.camera.position.z) +
                             glm::dvec2(sun.x, sun.z) *
                                 (frame.look.clouds.altitude - terrain.range.min) /
                                 std::max(sun.y, 0.1);
    const double step = width / 16;  // a whole number of texels
    scene.uCloudShadowArea = {glm::round(above / step) * step, width};
}

Result<> CloudField::prepare(PassContext& context, const glsl::Scene& scene) {
    if (map_.name() == 0) {
        billows_ = gpu::Texture({gpu::kR8, glm::ivec2(kBillowVoxels), GL_LINEAR, GL_REPEAT,
                                 GL_TEXTURE_3D, kBillowVoxels},
                                cloudBillows().begin());
        map_ = gpu::Texture({gpu::kRg16F, glm::ivec2(cloudMap().rows()), GL_LINEAR, GL_REPEAT},
                            cloudMap().begin());
    }
    context.textures.insert(context.textures.end(),
                            {{"uBillows", &billows_}, {"uCloudMap", &map_}});
    const std::tuple wanted(context.frame.look.clouds, scene.uSunDirection, scene.uCloudShadowArea,
                            scene.uCloudDrift);
    if (std::exchange(drawnFor_, wanted) != wanted) {
        shadows_.begin(glm::ivec2(kShadowTexels));
        TALUS_TRY(context.useScreenShader("sky/cloud_shadows.frag"));
        context.drawScreen();
    }
    context.textures.emplace_back("uCloudShadows", &shadows_.texture());
    return {};
}

Result<> CloudPass::draw(const PassContext& context, const gpu::Texture& surfaceBuffer) {
    const Quality quality = context.frame.look.render.quality;
    // Supersampling does nothing for something this soft.
    reduction_ = (quality == Quality::High ? 1 : 2) * context.samples;
    const glm::ivec2 size = (context.size + reduction_ - 1) / reduction_;

    marched_.begin(size);
    TALUS_ASSIGN(const gpu::Program* march,
                 context.useScreenShader("sky/clouds.frag", {{"uSurfaceBuffer", &surfaceBuffer}}));
    march->set("uReduction", reduction_);
    march->set("uCoarseness", context.has(feature::kMirrored) ? 2.5F
                              : quality == Quality::High      ? 0.45F
                                                              : 1.3F);
    context.drawScreen();
    result_ = &marched_;
    // The mean of some frames removes the noise.
    if (context.frame.temporalMode != TemporalMode::Off && !context.has(feature::kMirrored))
        return {};

    blurred_.begin(size);
    TALUS_ASSIGN(
        const gpu::Program* blur,
        context.useScreenShader("sky/cloud_blur.frag", {{"uSurfaceBuffer", &surfaceBuffer},
                                                        {"uReduced", &marched_.texture()}}));
    blur->set("uReduction", reduction_);
    context.drawScreen();
    result_ = &blurred_;
    return {};
}

}  // namespace talus
