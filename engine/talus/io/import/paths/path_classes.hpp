#pragma once

#include "talus/io/import/paths/path_readers.hpp"
#include "talus/terrain/paths/ways.hpp"

namespace talus {

/// What a feature of a file becomes.
struct PathClass {
    enum class Use : std::uint8_t { Way, River, Site, Forest, None };

    Use use = Use::Way;
    Way way{};  ///< Without its points.
    bool statesWidth = false;
    bool statesSurface = false;
    std::string what{};  ///< For one of no use, a word for it.
};

/// By OpenStreetMap's tags, or the `kind` that Talus writes. A line with neither is a road, and an
/// outline a site.
PathClass classOf(const ImportedPath& path);

}  // namespace talus
