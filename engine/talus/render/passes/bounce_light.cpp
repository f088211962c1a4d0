#include "talus/render/passes/bounce_light.hpp"

#include <glm/vec4.hpp>

#include "talus/render/feature_set.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {

Result<> BounceLight::update(gpu::ShaderLibrary& shaders, const DrawableTerrain& drawable,
                             glm::vec3 sunDirection) {
    constexpr int kLongestSide = 129;
    const Heightfield& field = *drawable.shown;
    const glm::ivec2 size = fitWithin(field.samples(), kLongestSide);
    const bool newLand = land_.change(drawable);
    if (newLand) heights_ = gpu::Texture({gpu::kR32F, size}, pick(field.metres, size).begin());
    if (std::exchange(sunDirection_, sunDirection) == sunDirection && !newLand) return {};

    const auto draw = [&](std::string_view shader, gpu::RenderTarget& target) -> Result<> {
        target.begin(size);
        const gpu::ShaderLibrary::Stages stages{"post/screen.vert", shader};
        TALUS_ASSIGN(const gpu::Program* program, shaders.use(stages, definesFor(stages, {})));
        program->set("uCoarseHeights", heights_);
        program->set("uCoarseCell", glm::vec2(field.size / glm::dvec2(size - 1)));
        program->set("uTowardsSun", glm::vec4(sunDirection, 0));
        program->set("uSunlit", sunlit_.texture());
        glBindVertexArray(noVertices_.name());
        glDrawArrays(GL_TRIANGLES, 0, 3);
        return {};
    };
    TALUS_TRY(draw("sky/sunlit_land.frag", sunlit_));
    return draw("sky/sunlight_around.frag", around_);
}

}  // namespace talus
