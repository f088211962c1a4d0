#pragma once

#include <optional>
#include <vector>

#include "talus/graph/evaluation/terrain_builder.hpp"
#include "talus/io/geo/georeference.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

/// What a heightmap file holds, as decoded: without its voids, and before any smoothing.
struct HeightmapInfo {
    std::string format;
    bool headerless = false;  ///< Its size and sample type were inferred.
    int files = 1;
    glm::ivec2 samples{};
    bool metres = false;  ///< Otherwise the values are normalised to 0..1.
    double min = 0;
    double max = 0;
    double mean = 0;
    std::size_t voids = 0;
    std::size_t seaSamples = 0;        ///< The voids that were put at sea level.
    std::vector<std::string> notes{};  ///< What was assumed, in sentences for the user.
    std::vector<std::string> holes{};  ///< Likewise, the files found missing or damaged on opening.
};

struct ImportedMap {
    HeightmapInfo info;
    std::shared_ptr<const SourceMap> map{};
    std::optional<Georeference> georeference{};
    Outline uncropped{};
    Window window{};  ///< Of `uncropped`: the samples that the map holds.
    std::shared_ptr<const Grid<glm::dvec2>> graticule{};
    bool onEarth = true;
    glm::dvec2 gainAndOffset{1, 0};  ///< From the stored values to the map's.
    /// For a 16-bit file, the values of codes 0 and 65535. Exporting over this range loses nothing.
    std::optional<glm::dvec2> codeRange{};

    /// The settings that show it at its true scale, or a believable one.
    WorldOptions world{};
    SourceOptions source{};

    /// Longitude and latitude, if known, at a share of the way from the first sample to the last.
    std::optional<glm::dvec2> degreesAt(glm::dvec2 share) const;
};

/// Reads any supported picture or elevation model, or joins several, and crops it. Errors name the
/// file.
Result<ImportedMap> importHeightmap(const ImportOptions& options, const Progress& progress = {});

}  // namespace talus
