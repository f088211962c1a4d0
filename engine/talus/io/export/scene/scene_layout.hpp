#pragma once

#include "talus/io/export/scene/target_axes.hpp"
#include "talus/io/export/tiling.hpp"
#include "talus/io/projects/project_files.hpp"

namespace talus::exporting {

/// The most texels along a side of one picture.
constexpr int kLargestTexture = 16384;

/// How the land is sampled and cut up for a tool. It is settled before anything is built.
struct SceneLayout {
    TargetAxes axes;
    glm::dvec2 size{};     ///< Metres.
    glm::ivec2 samples{};  ///< Of the whole land, as exported.
    glm::ivec2 tileCount{1};
    std::vector<ExportTile> tiles{};
    int textureSize = 0;                 ///< Texels along the longer side of the whole land.
    int regionSize = 0;                  ///< Samples, if the tool stores land in regions.
    int levels = 1;                      ///< Of detail, for a mesh.
    double maxError = 0;                 ///< Metres, of the finest.
    std::optional<double> plantReach{};  ///< Metres from a camera, if plants are not everywhere.
    std::vector<std::string> notes{};

    const TargetProfile& profile() const { return profileOf(axes.target); }
    glm::dvec2 cell() const { return size / glm::dvec2(samples - 1); }
    float texelMetres(int level = 0) const {
        return static_cast<float>(std::ldexp(std::max(size.x, size.y) / textureSize, level));
    }
    Window whole() const { return {{0, 0}, samples}; }

    /// The size of a picture over `window` whose corner texels lie on its corner samples. Each
    /// `level` of detail halves it.
    glm::ivec2 texelsOver(Window window, int level = 0) const;
};

/// The `TargetProfile::fit` of a tool that takes a mesh.
void fitMesh(const SceneOptions& options, SceneLayout& layout);

/// Gives it cells of so many metres. Each side grows or shrinks to a whole number of them, and all
/// that is on the land follows.
void fitSquareCells(double spacing, SceneLayout& layout);

Result<SceneLayout> layOut(const Project& project, const ProjectFiles& files);

}  // namespace talus::exporting
