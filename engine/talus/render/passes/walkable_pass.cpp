#include "talus/render/passes/walkable_pass.hpp"

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

/// With premultiplied alpha.
gpu::Texture tintsOf(const Grid<Footing>& footing) {
    constexpr glm::u8vec4 kRed(110, 16, 10, 120);
    constexpr glm::u8vec4 kViolet(90, 42, 130, 130);
    Grid<glm::u8vec4> tints(footing.columns(), footing.rows());
    forEachIndex(tints, [&](std::size_t i) {
        tints[i] = footing[i] == Footing::Blocked  ? kRed
                   : footing[i] == Footing::CutOff ? kViolet
                                                   : glm::u8vec4(0);
    });
    gpu::Texture texture({gpu::kRgba8, {tints.columns(), tints.rows()}, GL_LINEAR_MIPMAP_LINEAR},
                         tints.begin());
    texture.generateMipmaps();
    return texture;
}

}  // namespace

Result<> WalkablePass::draw(const PassContext& context, const gpu::Texture& surfaceBuffer) {
    const DrawableTerrain& drawable = context.terrain.drawable();
    if (WalkRules rules = WalkRules::of(context.frame.look);
        world_.lock() != drawable.world || rules != rules_) {
        tints_ = tintsOf(walkableMap(drawable.terrain, *drawable.shown, rules));
        world_ = drawable.world;
        rules_ = std::move(rules);
    }
    TALUS_TRY(context.useScreenShader("ground/walkable.frag",
                                      {{"uSurfaceBuffer", &surfaceBuffer}, {"uTints", &tints_}}));
    const ScopedEnable blend(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    context.drawScreen();
    return {};
}

}  // namespace talus
