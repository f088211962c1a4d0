#pragma once

#include "talus/io/projects/project_files.hpp"

namespace talus {

/// All of the land, for maps. Of a streamed map only a part is on show, so its source's overview
/// stands for it, which is made once and kept.
class WholeLand {
public:
    Terrain of(const Terrain& shown, const TerrainOptions& options, const ProjectFiles& files);

private:
    std::tuple<std::uint64_t, SourceOptions, WorldOptions> madeFor_{};
    Terrain overview_;
};

}  // namespace talus
