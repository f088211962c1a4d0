#pragma once

#include "talus/core/setting.hpp"
#include "talus/render/study/shader_noise.hpp"

namespace talus {

class SurfacePipeline;

/// How the base patch becomes triangles. All but the first are there to be compared with.
enum class GridMethod : std::uint8_t {
    Tessellated,
    DistanceOnly,    ///< Levels from distance alone, and nothing culled for being hidden.
    DistanceBands,   ///< Tessellation at four fixed levels.
    PlainCulled,     ///< Two triangles a quad, instanced and culled.
    PlainEveryCell,  ///< The same with a quad for every cell, however large the terrain's quads
                     ///< are.
    PlainInstanced,
    PlainPerPatch,   ///< One draw call for each patch.
    PnTriangles,     ///< A coarse grid, curved between its samples.
    GeometryShader,  ///< Points that expand into quads, on Perlin noise that the shaders evaluate.
};
inline constexpr auto kGridMethodNames =
    choices("tessellated", "distance-only", "distance-bands", "plain-culled", "plain-every-cell",
            "plain-instanced", "plain-per-patch", "pn-triangles", "geometry-shader");

/// Makes the pipelines that the renderer's own is compared with. What it makes holds OpenGL objects
/// once drawn, so that context must outlive both.
class Study {
public:
    /// For Frame::pipeline; null for Tessellated. It is the same object while the arguments are the
    /// same. `noise` is for GeometryShader, which ignores the terrain's heights.
    std::shared_ptr<const SurfacePipeline> pipeline(GridMethod method,
                                                    const ShaderNoise& noise = {});

private:
    struct NoiseResources;
    class Pipeline;

    std::shared_ptr<const Pipeline> last_;
    std::shared_ptr<NoiseResources> noiseResources_;
};

}  // namespace talus
