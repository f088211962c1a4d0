#include "talus/render/passes/shadow_pass.hpp"

#include <glm/ext/matrix_transform.hpp>

namespace talus {
namespace {

constexpr int kSpareLayer = ShadowPass::kCascades + 1;  // after that of the host's objects
constexpr int kFramesToRedraw = 3;
constexpr double kMostLag = 0.9;      // of a map's half width
constexpr double kMostSunLag = 0.02;  // radians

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
    const glm::dvec3 sun = context.frame.look.sun.keyLight();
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

void ShadowPass::beginLayer(int layer, int texels, bool clear) const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, maps_.name(), 0, layer);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glViewport(0, 0, texels, texels);
    if (!clear) return;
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

Result<> ShadowPass::drawCascade(const Cascade& cascade, int layer, Share share,
                                 const PassContext& context, PropPass& props) const {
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

    beginLayer(layer, maps_.size().x, share.index == 0);
    // Both faces are drawn, so that a low sun cannot shine in under the edge of the world.
    const ScopedEnable depthTest(GL_DEPTH_TEST);
    constexpr double kQuadsAcross = 32;
    const double quadMetres = drawable.patches.cellsPerQuad * drawable.shown->meanCell();
    const int tier = static_cast<int>(
        std::round(std::log2(2 * cascade.halfSize.x / (kQuadsAcross * quadMetres))));
    const QuadRules rules{.eye = cascade.centre,
                          .tier = std::max(tier, glsl::kFinestTier),
                          .reliefReach = context.reliefReach};
    std::vector<Quad> quads = chooseQuads(drawable, view, rules);
    std::erase_if(quads, [&](Quad quad) { return quad.at.y % share.count != share.index; });
    const SortedPatches patches = sortedByHoles(drawable, quads);
    TALUS_TRY(context.mesh.drawSurface(context, patches.whole, "terrain/depth_only.frag"));
    TALUS_TRY(context.mesh.drawSurface(context, patches.holed, "terrain/holed_depth.frag"));
    if (share.index + 1 < share.count) return {};
    return props.drawShadows(context, view, cascade.centre,
                             2 * cascade.halfSize.x / maps_.size().x);
}

Result<> ShadowPass::continueRedraw(const PassContext& context, PropPass& props,
                                    FrameStats& stats) {
    TALUS_TRY(drawCascade(redraw_->cascade, kSpareLayer, redraw_->share, context, props));
    if (++redraw_->share.index < redraw_->share.count) return {};
    const int side = maps_.size().x;
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, copyTarget_.name());
    glFramebufferTextureLayer(GL_DRAW_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, maps_.name(), 0,
                              redraw_->index);
    glDrawBuffer(GL_NONE);
    glBlitFramebuffer(0, 0, side, side, 0, 0, side, side, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    cascades_[redraw_->index] = redraw_->cascade;
    eyes_[redraw_->index] = context.frame.camera.position;
    redraw_.reset();
    ++stats.cascadesDrawn;
    return {};
}

Result<> ShadowPass::draw(PassContext& context, PropPass& props, int texels, bool mayLag,
                          FrameStats& stats) {
    const DrawableTerrain& drawable = context.terrain.drawable();
    const SceneLook& look = context.frame.look;
    const std::optional relief = context.has(feature::kDisplaced)
                                     ? std::optional(std::pair(look.ground, look.sea.levelIfAny()))
                                     : std::nullopt;
    const bool sunMayLag = mayLag && context.frame.temporalMode == TemporalMode::Reproject;
    mayLag = mayLag && drawable.terrain.endless();
    const int layers = mayLag                           ? kSpareLayer + 1
                       : context.has(feature::kObjects) ? kCascades + 1
                                                        : kCascades;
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
    bool followedSun = false;
    // Each has its turn, after the one that was last redrawn.
    for (int turn = 1, last = lastRedrawn_; turn <= kCascades; ++turn) {
        const int i = (last + turn) % kCascades;
        const Cascade wanted = fit(i, context);
        const Cascade& old = cascades_[i];
        const double texelMetres = 2 * wanted.halfSize.x / texels;
        const glm::dvec3 eye = context.frame.camera.position;
        const bool propsStale =
            props.castInto(texelMetres) &&
            glm::distance(eyes_[i], eye) > PropPass::metresBeforeStale(texelMetres);
        if (old == wanted && !propsStale) continue;
        // A map that still lies around the camera serves while its successor is drawn.
        const glm::dvec2 behind = (wanted.centre - old.centre) * old.axes / old.halfSize;
        if (mayLag && old.axes == wanted.axes && glm::length(behind) < kMostLag) {
            if (!redraw_) redraw_ = {lastRedrawn_ = i, wanted, {.count = kFramesToRedraw}};
            continue;
        }
        // Behind a moving sun they take turns, and the average of frames hides the steps.
        if (const double turned = glm::distance(old.axes[2], wanted.axes[2]);
            sunMayLag && turned > 0 && turned < kMostSunLag && glm::length(behind) < kMostLag) {
            if (std::exchange(followedSun, true)) continue;
            lastRedrawn_ = i;
        }
        if (redraw_ && redraw_->index == i) redraw_.reset();
        cascades_[i] = wanted;
        eyes_[i] = eye;
        TALUS_TRY(drawCascade(wanted, i, {}, context, props));
        ++stats.cascadesDrawn;
    }
    if (redraw_ && mayLag) TALUS_TRY(continueRedraw(context, props, stats));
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
