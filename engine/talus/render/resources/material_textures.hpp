#pragma once

#include "talus/look/textures/relief_patterns.hpp"
#include "talus/render/resources/own_materials.hpp"

namespace talus {

/// The tileable textures on the GPU: of the materials, the ripples, the relief and the plants. And
/// the imagery.
class MaterialTextures {
public:
    explicit MaterialTextures(bool anisotropic);

    /// Takes up what has changed, and offers them all to the passes.
    void prepare(PassContext& context);

    std::size_t bytes() const {
        return tiles_.bytes() + reliefHeights_.bytes() + foliage_.bytes() + imagery_.bytes() +
               own_.bytes();
    }

private:
    void uploadTile(int layer, const Grid<glm::u8vec4>& texels) const;
    void upload(int layer, const MaterialTexture& texture) const;

    void uploadRelief() const;
    void makeFoliage();

    gpu::Texture tiles_;
    gpu::Texture reliefHeights_;
    gpu::Texture foliage_;
    gpu::Texture imagery_;

    std::shared_ptr<const ReliefPatterns> relief_;

    OwnMaterials own_;
    std::shared_ptr<const Imagery> draped_;
};

}  // namespace talus
