#pragma once

#include "talus/lod/patch_grid.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// A terrain with everything that drawing it needs worked out. Making one needs no OpenGL, so it
/// belongs on a worker thread.
struct DrawableTerrain {
    Terrain terrain{};
    /// The terrain's own heights, or a reduced copy if they exceed the texture size limit.
    std::shared_ptr<const Heightfield> shown{};
    std::vector<Grid<float>> mipmaps{};  ///< Level 1 onwards.
    PatchGrid patches{};
    Grid<std::uint8_t> skyVisibility{};  ///< Corner to corner like the heights, but coarser.
    std::shared_ptr<const ErosionMaps>
        erosion{};                             ///< The terrain's, reduced if they are very large.
    std::shared_ptr<const ColorMap> colors{};  ///< The terrain's, reduced as the heights are.

    /// The same for all the drawables of one endless world, so that what was made for one serves
    /// the next.
    std::shared_ptr<const void> world{};

    bool reduced() const { return shown != terrain.heights; }
    std::string reductionNotice() const;
};

struct DrawableOptions {
    int maxTextureSize = 16384;  ///< Every OpenGL 4.1 driver has at least this.
    int cellsPerQuad = 0;        ///< 0 chooses. The plain grid methods need 1 for full resolution.
};

/// For DrawableTerrain::skyVisibility.
Grid<std::uint8_t> bakeSkyVisibility(const Heightfield& field);

/// One window of it, from heights of the same resolution.
void bakeSkyVisibility(const Heightfield& coarse, Window window, Grid<std::uint8_t>& visible);

using DrawablePtr = std::shared_ptr<const DrawableTerrain>;

Result<DrawablePtr> makeDrawable(Terrain terrain, const DrawableOptions& options = {},
                                 const Progress& progress = {});

}  // namespace talus
