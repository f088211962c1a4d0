#include "talus/render/passes/cloud_pass.hpp"

#include "talus/look/textures/cloud_textures.hpp"

namespace talus {
namespace {

constexpr int kShadowTexels = 512;
constexpr int kShadowSteps = 16;  // across the map, in which it follows the camera

}  // namespace

void CloudField::placeShadows(const Frame& frame, const Terrain& terrain, glsl::Scene& scene) {
    const glm::dvec3 sun = scene.uSunDirection;
    const double width = std::clamp(2.5 * terrain.heights->size.x, 30000.0, 120000.0);
    const glm::dvec2 above = glm::dvec2(frame.camera.position.x, frame.camera.position.z) +
                             glm::dvec2(sun.x, sun.z) *
                                 (frame.look.clouds.altitude - terrain.range.min) /
                                 std::max(sun.y, 0.1);
    // The map drifts with the clouds, so the wind alone seldom has it redrawn.
    const glm::dvec2 drift = scene.uCloudDrift;
    const double step = width / kShadowSteps;
    scene.uCloudShadowArea = {glm::round((above - drift) / step) * step + drift, width};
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
    const glm::vec3 area = scene.uCloudShadowArea;
    const std::tuple wanted(
        context.frame.look.clouds, scene.uSunDirection,
        glm::vec3(glm::round((glm::vec2(area) - scene.uCloudDrift) / area.z * float{kShadowSteps}),
                  area.z),
        glm::vec2(scene.uCloudCoverage, scene.uOvercast));
    if (std::exchange(drawnFor_, wanted) != wanted) {
        shadows_.begin(glm::ivec2(kShadowTexels));
        TALUS_TRY(context.useScreenShader("sky/cloud_shadows.frag"));
        context.drawScreen();
    }
    context.textures.emplace_back("uCloudShadows", &shadows_.texture());
    return {};
}

Result<> drawAboutHorizon(const PassContext& context, int reduction,
                          const std::function<Result<>(const PassContext&)>& draw) {
    const glsl::ViewUniforms& view = context.view;
    if (!context.has(feature::kSoftwareDriver) || !context.has(feature::kClouds) ||
        view.uEye.y >= context.cloudFloor)
        return draw(context);
    const float horizon =
        (1 - view.uForward.y / std::max(view.uUp.y, 1e-6F)) / 2 * view.uWholeSize.y -
        view.uFirstPixel.y;
    const int rows = static_cast<int>(std::clamp(horizon - 1, 0.0F, view.uViewport.y)) / reduction;
    PassContext below = context;
    below.features = context.features | feature::kBelowClouds;
    const ScopedEnable scissor(GL_SCISSOR_TEST);
    glScissor(0, 0, context.size.x, rows);
    TALUS_TRY(draw(below));
    glScissor(0, rows, context.size.x, context.size.y);
    return draw(context);
}

Result<> CloudPass::draw(const PassContext& context, const gpu::Texture& surfaceBuffer) {
    const Quality quality = context.frame.look.render.quality;
    // Supersampling does nothing for something this soft.
    reduction_ = (quality == Quality::High ? 1 : 2) * context.samples;
    const glm::ivec2 size = (context.size + reduction_ - 1) / reduction_;

    marched_.begin(size);
    const float coarseness = context.has(feature::kMirrored)   ? 3.0F
                             : quality == Quality::High        ? 0.45F
                             : context.has(feature::kSoftware) ? 2.0F
                                                               : 1.0F;
    TALUS_TRY(drawAboutHorizon(context, reduction_, [&](const PassContext& part) -> Result<> {
        TALUS_ASSIGN(const gpu::Program* march,
                     part.useScreenShader("sky/clouds.frag", {{"uSurfaceBuffer", &surfaceBuffer}}));
        march->set("uReduction", reduction_);
        march->set("uCoarseness", coarseness);
        part.drawScreen();
        return {};
    }));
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
