#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "talus/look/look.hpp"
#include "talus/look/look_images.hpp"
#include "talus/render/study/shader_noise.hpp"
#include "talus/scene/camera.hpp"

namespace talus {

enum class View : std::uint8_t {
    Shaded,
    Wireframe,
    Lod,
    Normals,
    Slope,
    Height,
    Error,
    Coverage,
    Biomes,
    Materials,
    Erosion,
    Cascades
};
constexpr auto kViewNames =
    choices("shaded", "wireframe", "lod", "normals", "slope", "height", "error", "coverage",
            "biomes", "materials", "erosion", "cascades");

struct LegendEntry {
    std::string_view name;
    Color color;
};

/// What the colours of a view mean; empty if it needs no legend.
std::vector<LegendEntry> legendOf(View view);

/// How the base patch becomes triangles. All but the first are there to be compared with.
/// They are grouped: tessellated quads, then plain ones, then those with a lattice of their own.
enum class GridMethod : std::uint8_t {
    Tessellated,
    DistanceOnly,   ///< Levels from distance alone, and nothing culled for being hidden.
    DistanceBands,  ///< Tessellation at four fixed levels.
    PlainCulled,    ///< Two triangles a quad, instanced and culled.
    PlainInstanced,
    PlainPerPatch,   ///< One draw call for each patch.
    PnTriangles,     ///< A coarse grid, curved between its samples.
    GeometryShader,  ///< Points that expand into quads, on Perlin noise that the shaders evaluate.
};
constexpr auto kGridMethodNames =
    choices("tessellated", "distance-only", "distance-bands", "plain-culled", "plain-instanced",
            "plain-per-patch", "pn-triangles", "geometry-shader");

/// One picture to draw.
struct Frame {
    Camera camera{};
    Look look{};
    glm::ivec2 size{1280, 720};
    View view = View::Shaded;
    double time = 0;  ///< Seconds, for whatever moves.

    LookImages images{};

    /// Chooses levels and culls in place of `camera`, so that one can fly out and inspect the mesh.
    std::optional<Camera> lodCamera{};
    GridMethod method = GridMethod::Tessellated;
    ShaderNoise noise{};   ///< For GridMethod::GeometryShader, which ignores the terrain's heights.
    float fixedLevel = 0;  ///< Tessellates every quad at this level, unless 0.
    bool cullHidden = true;   ///< Leaves out what nearer land hides, which changes no pixel.
    bool flat = false;        ///< Draws the patches without their heights.
    double nearLimit = 1e12;  ///< Metres that the near plane stays within.
    bool timePasses = false;  ///< Waits for each pass to finish, to fill FrameStats::passes.

    bool operator==(const Frame&) const = default;
};

struct FrameStats {
    int patchesDrawn = 0;
    int quadsDrawn = 0;
    int cascadesDrawn = 0;  ///< Shadow maps that were out of date.
    int props = 0;          ///< Trees and rocks.
    std::vector<StageTime> passes;
};

}  // namespace talus
