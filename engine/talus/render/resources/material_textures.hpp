#pragma once

#include "talus/render/passes/pass_context.hpp"

namespace talus {

/// The tileable textures on the GPU: one array layer for each material, and one for ripples. And
/// the imagery.
class MaterialTextures {
public:
    MaterialTextures();

    /// Swaps in the user's own textures, and offers them all to the passes.
    void prepare(PassContext& context);

    std::size_t bytes() const {
        return albedo_.bytes() + surface_.bytes() + variation_.bytes() + imagery_.bytes();
    }

private:
    void upload(int layer, const MaterialTexture& texture) const;

    gpu::Texture albedo_;
    gpu::Texture surface_;
    gpu::Texture variation_;
    gpu::Texture imagery_;

    decltype(LookImages::materials) own_;
    std::shared_ptr<const Imagery> draped_;
};

}  // namespace talus
