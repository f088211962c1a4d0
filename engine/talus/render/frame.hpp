#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "talus/core/camera.hpp"
#include "talus/core/stopwatch.hpp"
#include "talus/look/look.hpp"
#include "talus/look/shading/look_images.hpp"
#include "talus/render/world_view.hpp"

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

class SurfacePipeline;

/// What a frame does with the ones before it. Each samples its pixels at other points, so that
/// their mean has smooth edges and no grain.
enum class TemporalMode : std::uint8_t {
    Off,         ///< The frame stands alone.
    Restart,     ///< It is the first of a new history.
    Reproject,   ///< The history is moved to where it now lies on screen, and fades.
    Accumulate,  ///< Nothing has changed, so all frames count equally.
};

/// One picture to draw.
struct Frame {
    Camera camera{};
    SceneLook look{};
    glm::ivec2 size{1280, 720};
    View view = View::Shaded;
    double time = 0;  ///< Seconds, for whatever moves.

    LookImages images{};
    std::vector<SceneObject> objects{};
    TemporalMode temporalMode = TemporalMode::Off;

    /// Chooses levels and culls in place of `camera`, so that one can fly out and inspect the mesh.
    std::optional<Camera> lodCamera{};
    /// Draws the land in place of the renderer's own way, unless null.
    std::shared_ptr<const SurfacePipeline> pipeline{};
    float fixedLevel = 0;     ///< Tessellates every quad at this level, unless 0.
    bool cullHidden = true;   ///< Leaves out what nearer land hides, which changes no pixel.
    bool flat = false;        ///< Draws the patches without their heights.
    bool marksEdge = false;   ///< Outlines a bounded world, and dims its surroundings.
    double nearLimit = 1e12;  ///< Metres that the near plane stays within.
    bool timePasses = false;  ///< Fills the times in FrameStats, which waits for the frame.

    bool operator==(const Frame&) const = default;
};

struct FrameStats {
    int patchesDrawn = 0;
    int quadsDrawn = 0;
    int cascadesDrawn = 0;           ///< Shadow maps that were out of date.
    int skyTilesDrawn = 0;           ///< Of the panorama of the clouds.
    int props = 0;                   ///< Plants, rocks and objects.
    std::int64_t propTriangles = 0;  ///< Of those that are drawn as meshes.
    /// With a GPU, the processor's share of each pass. On a software driver, its whole time.
    std::vector<StageTime> passes;
    std::vector<StageTime> gpuPasses;  ///< Empty on a software driver.
};

}  // namespace talus
