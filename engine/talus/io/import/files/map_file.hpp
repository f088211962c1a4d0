#pragma once

#include "talus/io/import/raster/raster.hpp"
#include "talus/io/records/sidecar.hpp"

/// One file of a map, with all that its companions and its name say. Errors don't name the file.
namespace talus {

struct MapFile {
    std::filesystem::path path;
    std::string name;   ///< For messages: the way to it from what the user named. Empty if that is
                        ///< the source itself.
    bool asked = true;  ///< The user named it, or its archive holds nothing else.
    std::optional<Sidecar> fromScene{};  ///< What a scene's manifest says of it.
    /// The samples that its scene's land fills from the north-west. The rest is padding.
    std::optional<glm::ivec2> sceneLand{};
};

/// Nothing if the file must be read to learn that.
Result<std::optional<Outline>> outlineOf(const std::filesystem::path& path,
                                         const ImportOptions& options);

/// The samples, north up. A picture's colours may still be packed. Only a file with an outline can
/// be read in `part`.
Result<Raster> readMapFile(const MapFile& mapFile, const ImportOptions& options,
                           std::optional<Window> part, const Progress& progress,
                           std::optional<PartOf> partOf = {});

}  // namespace talus
