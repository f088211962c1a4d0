#pragma once

#include "talus/gpu/render_target.hpp"
#include "talus/gpu/shader_library.hpp"
#include "talus/render/resources/land_cache_key.hpp"

namespace talus {

/// Corner to corner over the land, the sunlight on the land that is seen from each point, as a
/// share of that facing the sun: its mean all round, and what looking east and south adds to it.
class BounceLight {
public:
    /// Draws the map again if the land or the sun has changed.
    Result<> update(gpu::ShaderLibrary& shaders, const DrawableTerrain& drawable,
                    glm::vec3 sunDirection);

    const gpu::RenderTarget& map() const { return around_; }

private:
    LandCacheKey<> land_;
    glm::vec3 sunDirection_{};
    gpu::VertexArray noVertices_ = gpu::VertexArray::create();
    gpu::Texture heights_;
    gpu::RenderTarget sunlit_{gpu::kR32F};
    gpu::RenderTarget around_{gpu::kRgba16F};
};

}  // namespace talus
