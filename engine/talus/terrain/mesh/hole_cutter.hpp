#pragma once

#include "talus/terrain/mesh/triangulation.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// Cuts a terrain's holes out of meshes, to within half a cell. It refers to its arguments.
class HoleCutter {
public:
    /// The meshes are of `field`, which has the terrain's heights at any resolution.
    HoleCutter(const Terrain& terrain, const Heightfield& field);

    /// With the samples on both sides of each rim pinned, so that no triangle reaches across it.
    MeshTolerance pinning(MeshTolerance tolerance) const;

    /// Those that are not in a hole. If none is left, there is one without area, as a mesh in a
    /// file cannot be empty.
    std::vector<glm::ivec3> trianglesLeft(const Triangulation& mesh) const;

private:
    const Terrain& terrain_;
    const Heightfield& field_;
    Grid<std::uint8_t> rims_;
};

}  // namespace talus
