#include "talus/render/passes/geometry_pass.hpp"

#include "talus/lod/surroundings.hpp"
#include "talus/render/features.hpp"

namespace talus {
namespace {

/// Views that cannot show the surroundings have walls in their place.
bool hasWalls(const Frame& frame, const Terrain& terrain) {
    const RenderOptions& render = frame.look.render;
    return frame.view != View::Coverage && render.terrain &&
           (render.block || (render.surroundings && !isPhysical(frame))) && !frame.pipeline &&
           !frame.lodCamera && !terrain.endless();
}

/// Whether every ray from `eye` that passes under the ground has been stopped on its way there.
bool landIsOpaque(const PassContext& context, glm::dvec3 eye) {
    const Terrain& terrain = context.terrain.drawable().terrain;
    if (context.frame.flat || context.view.uClipHeight > kNoClipHeight) return false;
    const glm::dvec2 at(eye.x, eye.z);
    if (terrain.contains(at)) return eye.y > terrain.heightAt(at);
    return hasWalls(context.frame, terrain) && eye.y > terrain.range.min;
}

}  // namespace

Result<> GeometryPass::drawLand(const PassContext& context, std::string_view fragmentShader,
                                std::string_view ofHoles, FrameStats& stats) const {
    const Frame& frame = context.frame;
    if (!frame.look.render.terrain) return {};
    if (frame.pipeline) return frame.pipeline->draw(context, fragmentShader, stats);
    TALUS_TRY(context.mesh.drawSurface(context, patches_.whole, fragmentShader));
    return context.mesh.drawSurface(context, patches_.holed, ofHoles);
}

void GeometryPass::choosePatches(const PassContext& context, FrameStats& stats) {
    const Frame& frame = context.frame;
    const glm::dvec3 eye = frame.camera.position;
    // A frozen mesh is there to be seen from elsewhere.
    const bool cullHidden = frame.cullHidden && !frame.lodCamera && landIsOpaque(context, eye);
    const std::vector<Quad> quads = chooseQuads(context.terrain.drawable(), context.view,
                                                {.eye = eye,
                                                 .cullHidden = cullHidden,
                                                 .reliefReach = context.reliefReach,
                                                 .cullByParts = context.has(feature::kSoftware)});
    patches_ = sortedByHoles(context.terrain.drawable(), quads);
    stats.quadsDrawn = static_cast<int>(quads.size());
    stats.patchesDrawn = static_cast<int>(patches_.whole.size() + patches_.holed.size());
}

Result<> GeometryPass::draw(const PassContext& context, FrameStats& stats) {
    const Frame& frame = context.frame;
    if (depth_.size() != context.size) {
        depth_ = gpu::Texture({gpu::kDepthStencil, context.size, GL_NEAREST});
    }
    surface_.setFormat(context.has(feature::kDisplaced) ? gpu::kRgba32F : gpu::kRg32F);
    surface_.begin(context.size, &depth_);
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);

    const DrawableTerrain& drawable = context.terrain.drawable();
    if (frame.look.render.terrain && !frame.pipeline) choosePatches(context, stats);

    // Coverage shows the surface alone, from both sides.
    const bool solid = frame.view != View::Coverage;
    const ScopedEnable depthTest(GL_DEPTH_TEST);
    const ScopedEnable faceCulling(GL_CULL_FACE, solid);
    const ScopedEnable clipping(GL_CLIP_DISTANCE0, context.view.uClipHeight > kNoClipHeight);
    triangles_.begin();
    const Result<> drawn =
        drawLand(context, "terrain/surface.frag", "terrain/holed_surface.frag", stats);
    triangles_.end();
    TALUS_TRY(drawn);

    if (context.has(feature::kSurroundings))
        return context.mesh.drawSurroundings(
            context, chooseSurroundings(drawable, context.view, frame.camera.position));
    if (!hasWalls(frame, drawable.terrain)) return {};
    return context.mesh.drawWalls(context,
                                  chooseRimQuads(drawable, context.view, frame.camera.position));
}

Result<> GeometryPass::drawSea(const PassContext& context) {
    constexpr std::array kLevelByQuality{8.0F, 16.0F, 40.0F};
    surface_.begin(context.size, &depth_);
    const ScopedEnable depthTest(GL_DEPTH_TEST);
    const ScopedEnable stencil(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, kSeaStencil, ~0U);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    return context.mesh.drawSea(
        context, kLevelByQuality[static_cast<int>(context.frame.look.render.quality)]);
}

Result<> GeometryPass::drawWireframe(const PassContext& context, gpu::RenderTarget& target) const {
    target.begin(context.size, &depth_);
    const ScopedEnable depthTest(GL_DEPTH_TEST);
    const ScopedEnable faceCulling(GL_CULL_FACE);
    const ScopedEnable offset(GL_POLYGON_OFFSET_LINE);
    const ScopedEnable blend(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    glPolygonOffset(1.5F, 2);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    FrameStats unused;
    Result<> drawn = drawLand(context, "terrain/wireframe.frag", "terrain/wireframe.frag", unused);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    return drawn;
}

}  // namespace talus
