#pragma once

#include "talus/look/shading/added_materials.hpp"
#include "talus/look/shading/scene_uniforms.hpp"
#include "talus/look/textures/own_layers.hpp"
#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// The user's materials on the GPU: their textures, and the control map of the added ones.
/// `own_tiles.glsl` and `control_map.glsl` in `shaders/ground` read them.
class OwnMaterials {
public:
    /// Takes up what has changed, and offers the textures to the passes.
    void prepare(PassContext& context);

    std::size_t bytes() const { return colors_.bytes() + surfaces_.bytes() + controlMap_.bytes(); }

private:
    /// What one level of the control map was made from.
    struct Baked {
        std::weak_ptr<const Heightfield> heights;
        std::weak_ptr<const PaintMaps> paint;
        std::weak_ptr<const ErosionMaps> erosion;
    };

    /// llvmpipe's anisotropic filter takes minutes over one frame, so it goes without.
    void uploadLayers(std::vector<OwnLayer> layers, bool anisotropic);
    void bakeControlMap(const TerrainTextures& land, const GroundOptions& ground);

    gpu::Texture colors_;
    gpu::Texture surfaces_;
    std::vector<OwnLayer> layers_;
    LayerShape shape_;

    gpu::Texture controlMap_;
    std::optional<AddedMaterials> added_;
    std::vector<Baked> baked_;
    int dabs_ = 0;  ///< See TerrainTextures::lastDab.
};

}  // namespace talus
