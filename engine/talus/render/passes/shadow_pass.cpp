#include "talus/render/passes/shadow_pass.hpp"

#include <glm/ext/matrix_transform.hpp>

namespace talus {
namespace {

/// From positions relative to `eye` into -1..1 within a box.
glm::dmat4 clipFromEye(const glm::dmat3& axes, glm::dvec3 centre, glm::dvec3 halfSize,
                       glm::dvec3 eye) {
    return glm::scale(glm::dmat4(1), 1.0 / halfSize) *
           glm::translate(glm::dmat4(glm::transpose(axes)), eye - centre);
}

}  // namespace

ShadowPass::Cascade ShadowPass::fit(int index, const PassContext& context) {
    const Terrain& terrain = context.terrain.drawable().terrain;
    const Heightfield& field = *terrain.heights;
    const glm::dvec3 sun = context.frame.look.sun.direction();
    const glm::dvec3 across = std::abs(sun.y) > 0.9999
                                  ? glm::dvec3(1, 0, 0)
                                  : glm::normalize(glm::dvec3(sun.z, 0, -sun.x));
    Cascade cascade{{across, glm::normalize(glm::cross(sun, across)), -sun}};
    const auto extentOf = [&](glm::dvec3 half) {
        return glm::dvec3(glm::dot(glm::abs(cascade.axes[0]), half),
                          glm::dot(glm::abs(cascade.axes[1]), half),
                          glm::dot(glm::abs(cascade.axes[2]), half));
    };
    const glm::dvec3 middle(field.centre.x, (terrain.range.min + terrain.range.max) / 2.0,
                            field.centre.y);
    cascade.centre = middle;
    cascade.halfSize =
        1.01 * extentOf({field.size.x / 2, terrain.range.span() / 2 + field.size.x / 200,
                         field.size.y / 2});
    if (index == kCascades - 1) return cascade;

    // The nearest cascade is as small as the camera's height allows, in powers of two.
    const glm::dvec3 eye = context.frame.camera.position;
    const glm::dvec2 below = glm::clamp(glm::dvec2(eye.x, eye.z), field.centre - field.size / 2.0,
                                        field.centre + field.size / 2.0);
    const glm::dvec3 ground(below.x, terrain.heightAt(below), below.y);
    const double whole = cascade.halfSize.x;
    const double nearest =
        std::min(std::exp2(std::ceil(std::log2(3 * glm::distance(eye, ground) + 60))), whole / 3);
    const double radius = nearest * std::pow(whole / nearest, index / (kCascades - 1.0));
    const glm::dvec2 half =
        glm::min(glm::dvec2(radius, radius * std::hypot(sun.y, 0.4)), glm::dvec2(cascade.halfSize));

    const glm::dvec2 step = 2.0 * half / 16.0;  // a whole number of texels
    const glm::dvec2 offset =
        glm::round(glm::dvec2((ground - middle) * cascade.axes) / step) * step;
    cascade.centre += cascade.axes * glm::dvec3(offset, 0);
    cascade.halfSize = {half, cascade.halfSize.z};
    return cascade;
}

void ShadowPass::beginLayer(int layer, int texels) const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, maps_.name(), 0, layer);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glViewport(0, 0, texels, texels);
    const ScopedEnable scissor(GL_SCISSOR_TEST);
    glScissor(0, 0, texels, texels);
    glClear(GL_DEPTH_BUFFER_BIT);
}

Result<> ShadowPass::drawObjects(const PassContext& context, ObjectPass& objects) {
    constexpr double kReachMetres = 60;
    constexpr double kDepthMetres = 400;
    const glm::dvec3 eye = context.frame.camera.position;
    const glm::dmat3 axes = cascades_[0].axes;
    glm::dvec3 low(kReachMetres);
    glm::dvec3 high(-kReachMetres);
    for (const SceneObject& object : context.frame.objects) {
        if (!object.triangles || glm::distance(object.position, eye) > kReachMetres) continue;
        for (const SceneObject::Vertex& vertex : *object.triangles) {
            const glm::dvec3 at =
                (object.position - eye + glm::dvec3(object.axes * vertex.position)) * axes;
            low = glm::min(low, at);
            high = glm::max(high, at);
        }
    }
    objects_ = {axes,
                eye + axes * (low + high) / 2.0,
                {0.53 * glm::abs(glm::dvec2(high - low)) + 0.1, kDepthMetres}};
    glsl::ViewUniforms view{};
    view.uClipFromEye = clipFromEye(axes, objects_.centre, objects_.halfSize, eye);
    context.viewBuffer.set(view);
    beginLayer(kCascades, glsl::kObjectShadowTexels);
    const ScopedEnable depthTest(GL_DEPTH_TEST);
    return objects.draw(context, eye, "terrain/depth_only.frag");
}

Result<> ShadowPass::drawCascade(int index, const PassContext& context, PropPass& props) const {
    const Cascade& cascade = cascades_[index];
    const DrawableTerrain& drawable = context.terrain.drawable();
    glsl::ViewUniforms view{};
    setEye(view, cascade.centre, *drawable.shown);
    view.uClipFromEye = clipFromEye(cascade.axes, cascade.centre, cascade.halfSize, cascade.centre);
    for (int side = 0; side < 4; ++side)
        view.uFrustum[side] = {cascade.axes[side / 2] * (side % 2 * 2.0 - 1),
                               cascade.halfSize[side / 2]};
    view.uAllowedMetres = static_cast<float>(1.5 * cascade.halfSize.x / maps_.size().x);
    view.uDetail = 1;
    view.uClipHeight = kNoClipHeight;  // llvmpipe clips by it even when that is not enabled

    view.uReliefError = 0.5F * context.view.uReliefError;
    view.uRight = cascade.axes[0];
    view.uUp = cascade.axes[1];
    view.uForward = cascade.axes[2];
    context.viewBuffer.set(view);

    beginLayer(index, maps_.size().x);
    // Both faces are drawn, so that a low sun cannot shine in under the edge of the world.
    const ScopedEnable depthTest(GL_DEPTH_TEST);
    constexpr double kQuadsAcross = 32;
    const double quadMetres = drawable.patches.cellsPerQuad * drawable.shown->meanCell();
    const int tier = static_cast<int>(
        std::round(std::log2(2 * cascade.halfSize.x / (kQuadsAcross * quadMetres))));
    const QuadRules rules{cascade.centre, std::max(tier, glsl::kFinestTier), false,
                          context.reliefReach};
    TALUS_TRY(context.mesh.drawSurface(context, patchesOf(chooseQuads(drawable, view, rules)),
                                       "terrain/depth_only.frag"));
    return props.drawShadows(context, view, cascade.centre,
                             2 * cascade.halfSize.x / maps_.size().x);
}

Result<> ShadowPass::draw(PassContext& context, PropPass& props, int texels, bool mayLag,
                          FrameStats& stats) {
    const DrawableTerrain& drawable = context.terrain.drawable();
    const Look& look = context.frame.look;
    const std::optional relief = context.has("DISPLACED")
                                     ? std::optional(std::pair(look.ground, look.water.seaLevel()))
                                     : std::nullopt;
    const int layers = context.has("OBJECTS") ? kCascades + 1 : kCascades;
    const bool remade = maps_.size().x != texels || maps_.layers() < layers;
    if (remade || world_.lock() != drawable.world || propsVersion_ != props.version() ||
        relief_ != relief)
        cascades_ = {};
    world_ = drawable.world;
    relief_ = relief;
    propsVersion_ = props.version();
    if (remade) {
        maps_ = gpu::Texture({gpu::kDepth32F, glm::ivec2(texels), GL_NEAREST, GL_CLAMP_TO_EDGE,
                              GL_TEXTURE_2D_ARRAY, layers});
    }
    for (int i = 0; i < kCascades; ++i) {
        const Cascade wanted = fit(i, context);
        // A map that has only fallen a little behind the camera can wait for a frame of its own.
        const Cascade& old = cascades_[i];
        const bool nearly = old.axes == wanted.axes &&
                            glm::distance(old.centre, wanted.centre) < 0.3 * wanted.halfSize.x &&
                            std::abs(old.halfSize.x / wanted.halfSize.x - 1) < 0.1;
        const double texelMetres = 2 * wanted.halfSize.x / texels;
        const glm::dvec3 eye = context.frame.camera.position;
        const bool propsStale =
            props.castInto(context.frame, texelMetres) &&
            glm::distance(eyes_[i], eye) > PropPass::metresBeforeStale(texelMetres);
        if ((old == wanted && !propsStale) ||
            (mayLag && nearly && stats.cascadesDrawn > 0 && drawable.terrain.endless()))
            continue;
        cascades_[i] = wanted;
        eyes_[i] = eye;
        TALUS_TRY(drawCascade(i, context, props));
        ++stats.cascadesDrawn;
    }
    context.textures.emplace_back("uShadowMaps", &maps_);
    return {};
}

void ShadowPass::locate(glsl::ViewUniforms& view, glm::dvec3 eye) const {
    const glm::dmat4 unitFromClip =
        glm::translate(glm::scale(glm::dmat4(1), glm::dvec3(0.5)), glm::dvec3(1));
    if (objects_.halfSize.x > 0)
        view.uObjectShadowFromEye =
            unitFromClip * clipFromEye(objects_.axes, objects_.centre, objects_.halfSize, eye);
    for (int i = 0; i < kCascades; ++i) {
        const Cascade& cascade = cascades_[i];
        view.uShadowFromEye[i] =
            unitFromClip * clipFromEye(cascade.axes, cascade.centre, cascade.halfSize, eye);
        view.uShadowDepths[i] = static_cast<float>(2 * cascade.halfSize.z);
        view.uShadowTexels[i] = static_cast<float>(
            2 * std::max(cascade.halfSize.x, cascade.halfSize.y) / maps_.size().x);
    }
}

}  // namespace talus
