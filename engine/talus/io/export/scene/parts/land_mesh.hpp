#pragma once

#include "talus/io/export/scene/scene.hpp"
#include "talus/terrain/mesh/hole_cutter.hpp"

namespace talus::exporting {

/// The land as adaptive meshes with baked materials, a tile at a time.
class LandMesher {
public:
    /// It refers to `scene`.
    explicit LandMesher(const BuiltScene& scene);

    /// A mesh for each tile. Every level has the edges of the finest, so any two tiles join.
    Result<std::vector<Triangulation>> triangulateTiles(int level, const Progress& progress) const;

    /// Adds those meshes, each with its colour, normal, roughness and occlusion. If `drawn` is
    /// given, it gets the height of the meshes at each sample.
    Result<> addTiles(GltfFile& file, std::vector<Triangulation> meshes, int level,
                      Grid<float>* drawn, const Progress& progress) const;

    /// One light mesh of the whole land, with positions alone.
    Result<> addCollision(GltfFile& file, const Progress& progress) const;

private:
    /// Positions, and the triangles that are not in a hole.
    Primitive shapeOf(const Triangulation& mesh) const;
    /// `surface` is the mesh at each sample: its normal and its height.
    Result<int> bakeMaterial(GltfFile& file, const ExportTile& tile, const Grid<glm::vec4>& surface,
                             int level, const Progress& progress) const;

    const BuiltScene& scene_;
    HoleCutter holes_;
    Grid<std::uint8_t> weights_;  ///< Of the error at each sample.
};

}  // namespace talus::exporting
