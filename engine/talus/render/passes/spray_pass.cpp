#include "talus/render/passes/spray_pass.hpp"

#include "talus/terrain/hydrology/waterfalls.hpp"

namespace talus {

Result<> drawSpray(const PassContext& context, const gpu::Texture& surfaceBuffer) {
    constexpr int kPuffs = 16;
    const glm::dvec3 eye = context.frame.camera.position;
    const auto footOf = [eye](const Waterfall& fall) {
        return glm::dvec3(fall.foot.at.x, fall.foot.level, fall.foot.at.y) - eye;
    };
    std::vector<Waterfall> falls = waterfallsOf(*context.terrain.drawable().terrain.features.water);
    std::erase_if(falls, [&](const Waterfall& fall) {
        return fall.height() * context.view.uFocalLength < glm::length(footOf(fall));  // a pixel
    });
    if (falls.empty()) return {};
    TALUS_ASSIGN(const gpu::Program* program,
                 context.use({"water/spray.vert", "water/spray.frag"}));
    context.bind(*program);
    program->set("uSurfaceBuffer", surfaceBuffer);
    const ScopedEnable blend(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glBindVertexArray(context.noVertices.name());
    for (const Waterfall& fall : falls) {
        program->set("uFoot", glm::vec4(footOf(fall), fall.height()));
        program->set("uFlow",
                     glm::vec4(glm::normalize(fall.foot.at - fall.lip.at), fall.lip.width, kPuffs));
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, kPuffs);
    }
    return {};
}

}  // namespace talus
