#pragma once

#include <deque>

#include "talus/gpu/program.hpp"
#include "talus/lod/drawable_terrain.hpp"
#include "talus/render/resources/world_map_layout.hpp"
#include "talus/terrain/sculpt/canvas.hpp"

namespace talus {

/// A drawable terrain's copy on the GPU, filled a slice at a time so that no frame stalls.
class TerrainTextures {
public:
    /// Streamed land takes over the textures of `spare`, and uploads only the maps that differ.
    explicit TerrainTextures(DrawablePtr drawable, TerrainTextures* spare = nullptr);

    /// Copies about `bytes` more. True once everything has arrived.
    bool upload(std::size_t bytes);

    /// Takes up `drawable`, which differs from the current one only where touched.
    void update(DrawablePtr drawable, const Touched& touched);

    /// How many updates there have been, and the corners of the last as shares of the land.
    struct Dab {
        int count = 0;
        glm::dvec2 low{};
        glm::dvec2 high{};
    };
    Dab lastDab() const { return dab_; }

    void describeIn(glsl::SceneUniforms& scene) const { layout_.describeIn(scene); }
    void bindTo(const gpu::Program& program) const;

    const DrawableTerrain& drawable() const { return *drawable_; }
    const DrawablePtr& shared() const { return drawable_; }

    std::size_t bytes() const {
        return heights_.bytes() + pictures_.bytes() + quads_.bytes() + skyVisibility_.bytes() +
               worldMaps_.bytes() + waterLevels_.bytes() + marks_.bytes();
    }

private:
    /// The rows of one level or layer that have yet to be uploaded.
    struct Slice {
        gpu::Texture TerrainTextures::*texture = nullptr;
        gpu::TexelRegion region;
        const void* texels = nullptr;  ///< Of four bytes each.
    };

    void queueLevels(TerrainTextures* spare);
    void queueWorldMaps(TerrainTextures* spare);
    bool uploadSlices(std::size_t bytes);
    void uploadQuads(Window samples);
    void uploadMaps();
    void uploadPaint(Window window);
    void uploadFeatures();
    DrawablePtr drawable_;
    gpu::Texture heights_;
    gpu::Texture pictures_;  ///< The colours or the drape of each level.
    gpu::Texture quads_;
    gpu::Texture skyVisibility_;
    WorldMapLayout layout_;
    gpu::Texture worldMaps_;
    gpu::Texture waterLevels_;
    gpu::Texture marks_;
    std::weak_ptr<const void> world_;
    std::deque<Slice> pending_;
    Dab dab_;
};

}  // namespace talus
