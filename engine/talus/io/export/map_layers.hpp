#pragma once

#include "talus/io/export/maps/image_writer.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

/// One picture that can be made of a terrain.
struct MapLayer {
    std::string suffix{};  ///< Added to the file's name when a kind has several, such as "_grass".
    int channels = 1;
    int pngBits = 8;
    /// Fills the samples going east from `first`, from any thread.
    std::function<void(glm::ivec2 first, std::span<float> values)> fill{};
};

/// The pictures of one kind. They refer to `terrain` and `project`. Heights are scaled so that
/// `heightRange` becomes 0..1.
std::vector<MapLayer> mapLayers(MapKind kind, const Terrain& terrain, const Project& project,
                                const LookImages& images, glm::dvec2 heightRange);

/// The colour map of a mesh over `window`: a texel for each sample, or several if the imagery is
/// finer.
Image meshColors(const Terrain& terrain, const Project& project, const LookImages& images,
                 Window window);

/// A window of a layer over a grid of `samples`. Beyond the grid, its edge repeats.
Image imageOf(const MapLayer& layer, glm::ivec2 samples, Window window, bool southFirst);

}  // namespace talus
