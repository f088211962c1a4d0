#include "talus/render/passes/scene_view.hpp"

#include "talus/render/passes/spray_pass.hpp"

namespace talus {
namespace {

// Bits of the stencil, beside the sea's.
constexpr int kInlandStencil = 2 * GeometryPass::kSeaStencil;
constexpr int kPlantStencil = 4 * GeometryPass::kSeaStencil;

}  // namespace

/// A shader that both discards and writes the stencil is run before the depth test, even for hidden
/// leaves. So the plants are marked afterwards.
Result<> SceneView::drawAndMarkPlants(const PassContext& context, const GeometryPass& geometry,
                                      const std::function<Result<>()>& drawPlants) {
    lit_.begin(context.size, &geometry.depth(), &geometry.surface().texture());
    glClearBufferfv(GL_COLOR, 0, std::array<float, 4>{}.data());
    {
        const ScopedEnable depthTest(GL_DEPTH_TEST);
        TALUS_TRY(drawPlants());
    }
    ground_.begin(context.size, &geometry.depth());
    glDrawBuffer(GL_NONE);
    TALUS_TRY(context.useScreenShader("plants/mark_plants.frag", {{"uLit", &lit_.texture()}}));
    const ScopedEnable stencil(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, kPlantStencil, ~0U);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    context.drawScreen();
    return {};
}

Result<> SceneView::drawLand(const PassContext& context, const GeometryPass& geometry,
                             PassTimer& timer, const std::function<Result<>()>& drawPlants) {
    if (drawPlants) TALUS_TRY(drawAndMarkPlants(context, geometry, drawPlants));
    const ScopedEnable stencil(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 0, kPlantStencil);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    const NamedTexture surface{"uSurfaceBuffer", &geometry.surface().texture()};
    ground_.begin(context.size, &geometry.depth());
    TALUS_TRY(context.useScreenShader("ground/material.frag", {surface}));
    context.drawScreen(Pixels::Covered);
    lit_.begin(context.size, &geometry.depth());
    TALUS_TRY(context.useScreenShader("ground/lighting.frag",
                                      {surface, {"uGround", &ground_.texture()}}));
    context.drawScreen(Pixels::Covered);
    timer.finished("ground");
    return {};
}

Result<> SceneView::drawWater(const PassContext& context, GeometryPass& geometry) {
    TALUS_TRY(geometry.drawSea(context));
    lit_.begin(context.size, &geometry.depth());
    TALUS_TRY(context.useScreenShader("water/water.frag",
                                      {{"uSurfaceBuffer", &geometry.surface().texture()}}));
    const ScopedEnable blend(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    const ScopedEnable stencil(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, GeometryPass::kSeaStencil, ~0U);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    context.drawScreen(Pixels::Covered);
    return {};
}

/// One cheap pass finds its pixels and marks them in the stencil, so that only those are shaded.
Result<> SceneView::drawInlandWater(const PassContext& context, const GeometryPass& geometry) {
    const ScopedEnable stencil(GL_STENCIL_TEST);
    {
        inlandSurface_.begin(context.size, &geometry.depth());
        TALUS_ASSIGN(const gpu::Program* program,
                     context.useScreenShader("water/inland_surface.frag",
                                             {{"uSurfaceBuffer", &geometry.surface().texture()}}));
        program->set("uDepthAtInfinity", static_cast<float>(context.depth.atInfinity()));
        const ScopedEnable depthTest(GL_DEPTH_TEST);
        glStencilFunc(GL_EQUAL, kInlandStencil, kPlantStencil);  // wherever no plant is
        glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
        context.drawScreen();
    }
    lit_.begin(context.size, &geometry.depth(), &geometry.surface().texture());
    TALUS_ASSIGN(const gpu::Program* program,
                 context.useScreenShader("water/inland_water.frag",
                                         {{"uSurfaceBuffer", &inlandSurface_.texture()}}));
    const ScopedEnable blend(GL_BLEND);
    glDisablei(GL_BLEND, 1);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glStencilFunc(GL_EQUAL, kInlandStencil, ~0U);
    // The largest lake's mirror comes last, with all the water that no other has taken.
    for (auto i = std::max(std::ssize(context.lakeMirrors), std::ptrdiff_t{1}) - 1; i >= 0; --i) {
        if (!context.lakeMirrors.empty()) {
            program->set("uMirrorLevel", static_cast<float>(context.lakeMirrors[i].first));
            program->set("uReflection", *context.lakeMirrors[i].second);
        }
        program->set("uTakesTheRest", static_cast<int>(i == 0));
        glStencilOp(GL_KEEP, GL_KEEP, i == 0 ? GL_KEEP : GL_ZERO);
        context.drawScreen(Pixels::Covered);
    }
    return {};
}

Result<> SceneView::draw(const PassContext& context, GeometryPass& geometry,
                         gpu::RenderTarget& target, PassTimer& timer, const Additions& additions) {
    const NamedTexture surface{"uSurfaceBuffer", &geometry.surface().texture()};
    const bool mirrored = context.has(feature::kMirrored);
    TALUS_TRY(drawLand(context, geometry, timer, additions.plants));
    if (!mirrored) {
        TALUS_TRY(context.useScreenShader("sky/sky.frag"));
        context.drawScreen(Pixels::Sky);
        timer.finished("sky");
    }
    if (context.has(feature::kInlandWater) && !mirrored) {
        TALUS_TRY(drawInlandWater(context, geometry));
        timer.finished("rivers and lakes");
    }
    if (additions.objects) {
        lit_.begin(context.size, &geometry.depth(), surface.second);
        const ScopedEnable depthTest(GL_DEPTH_TEST);
        TALUS_TRY(additions.objects());
    }
    if (context.has(feature::kSea) && !mirrored) {
        TALUS_TRY(drawWater(context, geometry));
        timer.finished("water");
    }
    if (context.has(feature::kInlandWater) && !mirrored) {
        lit_.begin(context.size);
        TALUS_TRY(drawSpray(context, *surface.second));
    }
    if (context.has(feature::kVolumes) && !context.has(feature::kDraft)) {
        TALUS_TRY(clouds_.draw(context, *surface.second));
        timer.finished("clouds");
    }

    target.begin(context.size);
    const auto compose = [&](const PassContext& part) -> Result<> {
        TALUS_ASSIGN(const gpu::Program* program,
                     part.useScreenShader(
                         "post/compose.frag",
                         {surface, {"uLit", &lit_.texture()}, {"uReduced", &clouds_.texture()}}));
        program->set("uReduction", clouds_.reduction());
        program->set("uKeepsLight", static_cast<int>(context.keepsLight));
        part.drawScreen();
        return {};
    };
    // Only a draft finds its clouds here.
    TALUS_TRY(context.has(feature::kDraft) ? drawAboutHorizon(context, 1, compose)
                                           : compose(context));
    timer.finished("air and tone");
    return {};
}

}  // namespace talus
