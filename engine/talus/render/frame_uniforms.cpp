#include "talus/render/frame_uniforms.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "talus/look/shading/scene_uniforms.hpp"
#include "talus/render/features.hpp"

namespace talus {
namespace {

double tanHalfView(const Camera& camera) {
    return std::tan(glm::radians(camera.fieldOfView) / 2);
}

/// The near plane moves out with the camera's clearance, which keeps depth precise from orbit.
double nearDistance(const Camera& camera, const SceneLook& look, const DrawableTerrain& drawable) {
    const glm::dvec2 at(camera.position.x, camera.position.z);
    const Heightfield& field = drawable.terrain.fieldAt(at);
    const double beside = field.distanceOutside(at);
    const double aboveWaves =
        look.showsSea()
            ? std::max(std::abs(camera.position.y - look.sea.level) - waveReachOf(look.water), 0.0)
            : 1e12;
    const double clear =
        std::min(std::max(beside, camera.position.y - drawable.terrain.range.max), aboveWaves);
    const double aboveGround =
        std::min(std::abs(camera.position.y - drawable.terrain.surfaceAt(at)), aboveWaves);
    return std::max({0.25 * clear, std::clamp(0.05 * aboveGround, 0.02, 0.5),
                     std::min(0.01 * aboveGround, field.cellSize().x / 4)});
}

/// The four side planes of a view, facing inwards, in coordinates relative to `eye`.
std::array<glm::vec4, 4> frustumPlanes(const Camera& camera, double aspect, glm::dvec3 eye) {
    const auto plane = [&](glm::dvec3 inward, double tangent) {
        const glm::dvec3 normal = glm::normalize(inward + tangent * camera.forward());
        return glm::vec4(normal, glm::dot(normal, eye - camera.position));
    };
    const double tangent = tanHalfView(camera);
    return {plane(camera.right(), tangent * aspect), plane(-camera.right(), tangent * aspect),
            plane(camera.up(), tangent), plane(-camera.up(), tangent)};
}

}  // namespace

std::vector<gpu::UniformBlock> uniformBlocks() {
    return {{"ViewUniforms", kBindingOf<glsl::ViewUniforms>, sizeof(glsl::ViewUniforms)},
            {"SceneUniforms", kBindingOf<glsl::SceneUniforms>, sizeof(glsl::SceneUniforms)}};
}

void setEye(glsl::ViewUniforms& view, glm::dvec3 eye, const Heightfield& field) {
    const glm::dvec2 eyeSample = field.sampleAt({eye.x, eye.z});
    view.uEye = eye;
    const glm::dvec2 wrapped = glm::mod(glm::dvec2(eye.x, eye.z), double{glsl::kWrapMetres});
    view.uWrappedEye = {wrapped.x, eye.y, wrapped.y};
    view.uEyeSample = glm::floor(eyeSample);
    view.uEyeOffset = (eyeSample - glm::dvec2(view.uEyeSample)) * field.cellSize();
}

glm::dmat4 cameraClipFromEye(const Camera& camera, double aspect, double nearMetres,
                             DepthMapping depth) {
    const double farthest = depth.clipFromDepth(depth.atInfinity());
    glm::dmat4 projection =
        glm::infinitePerspective(glm::radians(camera.fieldOfView), aspect, nearMetres);
    projection[2].z = -farthest;
    projection[3].z = (depth.clipFromDepth(depth.atNearPlane()) - farthest) * nearMetres;
    return projection * glm::lookAt(glm::dvec3(0), camera.forward(), camera.up());
}

void narrowTo(glsl::ViewUniforms& view, const Frame& frame, Window part) {
    const glm::dvec2 whole = view.uWholeSize;
    const glm::dvec2 middle =
        (2.0 * glm::dvec2(part.first) + glm::dvec2(part.samples)) / whole - 1.0;
    const glm::dmat4 clip =
        glm::scale(glm::dmat4(1), glm::dvec3(whole / glm::dvec2(part.samples), 1)) *
        glm::translate(glm::dmat4(1), glm::dvec3(-middle, 0)) * glm::dmat4(view.uClipFromEye);
    view.uClipFromEye = clip;
    view.uViewport = part.samples;
    view.uFirstPixel = part.first;
    if (frame.flat || frame.lodCamera) return;  // neither culls by this camera
    const glm::dmat4 rows = glm::transpose(clip);
    for (int side = 0; side < 4; ++side) {
        const glm::dvec3 inward(rows[3] + (side % 2 == 0 ? 1.0 : -1.0) * rows[side / 2]);
        view.uFrustum[side] = {glm::normalize(inward), 0};
    }
}

void jitter(glsl::ViewUniforms& view, int index) {
    // Roberts's R2 sequence, of which any run is well spread.
    constexpr glm::dvec2 kStep(0.7548776662, 0.5698402910);
    constexpr int kPeriod = 64;
    index %= kPeriod;
    view.uJitter = glm::fract(0.5 + kStep * static_cast<double>(index)) - 0.5;
    view.uNoiseShift = static_cast<float>(glm::fract(0.618034 * index));
    view.uClipFromEye =
        glm::translate(glm::mat4(1), glm::vec3(-2.0F * view.uJitter / view.uViewport, 0)) *
        view.uClipFromEye;
}

glsl::ViewUniforms viewUniforms(const Frame& frame, glm::ivec2 size,
                                const DrawableTerrain& drawable, DepthMapping depth) {
    const Camera& camera = frame.camera;
    const Camera& lodCamera = frame.lodCamera ? *frame.lodCamera : camera;
    const Heightfield& field = *drawable.shown;
    const double aspect = static_cast<double>(size.x) / size.y;
    const double tangent = tanHalfView(camera);

    glsl::ViewUniforms view{};
    view.uNearMetres =
        static_cast<float>(std::min(nearDistance(camera, frame.look, drawable), frame.nearLimit));
    view.uClipFromEye = cameraClipFromEye(camera, aspect, view.uNearMetres, depth);
    std::ranges::copy(frustumPlanes(lodCamera, aspect, camera.position), view.uFrustum);
    // Bounds are those of the real land, and would cull what is in sight of the flat one.
    if (frame.flat) std::ranges::fill(view.uFrustum, glm::vec4(0, 0, 0, 1));
    view.uForward = camera.forward();
    view.uRight = camera.right() * tangent * aspect;
    view.uUp = camera.up() * tangent;
    view.uFocalLength = static_cast<float>(camera.focalLength(size.y));
    view.uViewport = view.uWholeSize = size;
    view.uClipHeight = kNoClipHeight;
    setEye(view, camera.position, field);

    // Towards the top and bottom of the frame, the projection stretches an angle by 1 + tan².
    const double stretch = 1 + std::pow(tanHalfView(lodCamera), 2);
    view.uLodEye = lodCamera.position - camera.position;
    view.uPixelError = static_cast<float>(frame.look.lod.pixelError);
    // The coarser maps of a streamed land use up the rest of the error.
    const double meshShare = drawable.terrain.extent ? 0.6 : 1;
    view.uAllowedAngle = static_cast<float>(meshShare * frame.look.lod.pixelError /
                                            (lodCamera.focalLength(frame.size.y) * stretch));
    view.uDetail = static_cast<float>(frame.look.lod.detail);
    view.uFixedLevel = frame.fixedLevel;
    constexpr std::array kReliefErrorByQuality{0.04F, 0.15F, 0.3F};
    view.uReliefError = kReliefErrorByQuality[static_cast<int>(frame.look.render.quality)];
    view.uExposure = 1;
    if (!frame.pipeline && frame.fixedLevel == 0) {
        constexpr double kQuadPixels = 90;  // the width on screen at which a quad splits
        constexpr double kLeastReach = 3;   // keeps neighbours within one tier of each other
        view.uSplitReach = static_cast<float>(
            std::max(lodCamera.focalLength(frame.size.y) / kQuadPixels, kLeastReach));
        const glm::dvec3 eye = lodCamera.position;
        view.uLodClearance =
            static_cast<float>(0.8 * std::abs(eye.y - field.heightAt({eye.x, eye.z})));
    }
    view.uFlat = frame.flat ? 1 : 0;
    if (const double kilometres = frame.look.sky.planetRadius;
        kilometres > 0 && !frame.flat && !frame.pipeline) {
        const double curvature = 1 / (2000 * kilometres);
        const double floor = frame.look.sea.levelIfAny().value_or(drawable.terrain.range.min);
        view.uCurvature = static_cast<float>(curvature);
        view.uHorizonDip = static_cast<float>(std::sin(
            std::atan(2 * std::sqrt(curvature * std::max(camera.position.y - floor, 0.0)))));
    }
    return view;
}

glsl::Scene sceneUniforms(const Frame& frame, const DrawableTerrain& drawable) {
    const Heightfield& field = *drawable.shown;
    const HeightRange range = drawable.terrain.range;
    const SceneLook& look = frame.look;
    constexpr double kPlinthOverWidth = 0.004;

    glsl::Scene scene = sceneOf(look, frame.images, drawable.terrain, frame.time);
    scene.uSamples = field.samples();
    scene.uCellSize = field.cellSize();
    scene.uCells = field.samples() - 1;
    scene.uHeightRange = {range.min, range.max};
    scene.uCellsPerQuad = static_cast<float>(drawable.patches.cellsPerQuad);
    scene.uPlinthHeight =
        static_cast<float>(range.min - kPlinthOverWidth * std::max(field.size.x, field.size.y));
    scene.uLandBounds = {glm::vec2(0), scene.uCells};
    if (const auto& extent = drawable.terrain.extent) {
        const auto corner = [&](double side) {
            return glm::clamp(glm::vec2(field.sampleAt(side * extent->size)), glm::vec2(0),
                              scene.uCells);
        };
        scene.uLandBounds = {corner(-0.5), corner(0.5)};
    }
    const auto& insets = drawable.terrain.insets;
    for (std::size_t i = 0; i < insets.size(); ++i)
        scene.uInsets[i] = {field.sampleAt(insets[i]->heights->centre), 0, 0};
    scene.uInsetFocus = field.sampleAt({frame.camera.position.x, frame.camera.position.z});
    scene.uViewRange = static_cast<float>(
        drawable.terrain.endless()
            ? 0.43 * std::min(field.size.x, field.size.y)
            : field.size.x *
                  (scene.gridLine(glsl::kQuadsAcrossLand + glsl::kQuadsBeyondLand) - 0.5));
    scene.uSunDirection = isPhysical(frame) ? look.sun.keyLight() : look.sun.direction();
    scene.uHaze = static_cast<float>(look.sky.haze);
    // From orbit, each cloud would be a speck.
    if (look.sky.planetRadius > 0)
        scene.uCloudCoverage *=
            static_cast<float>(1 - glm::smoothstep(60e3, 200e3, frame.camera.position.y));

    return scene;
}

}  // namespace talus
