#include "talus/render/resources/material_textures.hpp"

#include "talus/core/parallel.hpp"
#include "talus/look/textures/foliage.hpp"
#include "talus/look/textures/tile_patterns.hpp"
#include "talus/render/features.hpp"

namespace talus {

MaterialTextures::MaterialTextures(bool anisotropic) {
    constexpr int kLayers = glsl::kRippleLayer + 1;
    std::array<MaterialTexture, kLayers> textures;
    parallelFor(kLayers, [&](int i) {
        textures[i] =
            i < kMaterialCount ? generateTexture(static_cast<Material>(i)) : generateRipples();
    });

    gpu::TextureShape shape{
        gpu::kRgba8,
        glm::ivec2(tile::kSize),
        GL_LINEAR_MIPMAP_LINEAR,
        GL_REPEAT,
        GL_TEXTURE_2D_ARRAY,
        glsl::kFirstSurfaceTile + glsl::kFirstReliefLayer + glsl::kReliefPatternCount};
    tiles_ = gpu::Texture(shape);
    if (anisotropic) tiles_.filterAnisotropically();
    shape.format = gpu::kR32F;
    shape.layers = glsl::kReliefPatternCount;
    reliefHeights_ = gpu::Texture(shape);
    uploadTile(glsl::kVariationTile, generateVariation());
    for (int i = 0; i < kLayers; ++i) upload(i, textures[i]);
    tiles_.generateMipmaps();
}

void MaterialTextures::uploadTile(int layer, const Grid<glm::u8vec4>& texels) const {
    if (!texels.empty()) tiles_.upload({.size = tiles_.size(), .layer = layer}, texels.begin());
}

void MaterialTextures::upload(int layer, const MaterialTexture& texture) const {
    if (layer < kMaterialCount) uploadTile(glsl::kFirstAlbedoTile + layer, texture.albedo);
    uploadTile(glsl::kFirstSurfaceTile + layer, texture.surface);
}

void MaterialTextures::uploadRelief() const {
    for (int i = 0; i < glsl::kReliefPatternCount; ++i) {
        const ReliefPattern& pattern = (*relief_)[i];
        reliefHeights_.upload({.size = tiles_.size(), .layer = i}, pattern.heights.begin());
        uploadTile(
            glsl::kFirstSurfaceTile + glsl::kFirstReliefLayer + i,
            packRelief(pattern, i == glsl::kStonePattern ? glsl::kTallestStone : glsl::kCragReach));
    }
    reliefHeights_.generateMipmaps();
    tiles_.generateMipmaps();
}

void MaterialTextures::makeFoliage() {
    std::array<Grid<glm::u8vec4>, glsl::kFoliagePictureCount> pictures;
    parallelFor(glsl::kFoliagePictureCount, [&](int i) { pictures[i] = generateFoliage(i); });
    foliage_ =
        gpu::Texture({gpu::kRgba8, glm::ivec2(glsl::kFoliageTexels), GL_LINEAR_MIPMAP_NEAREST,
                      GL_REPEAT, GL_TEXTURE_2D_ARRAY, glsl::kFoliagePictureCount});
    for (int i = 0; i < glsl::kFoliagePictureCount; ++i)
        foliage_.upload({.size = foliage_.size(), .layer = i}, pictures[i].begin());
    foliage_.generateMipmaps();
}

void MaterialTextures::prepare(PassContext& context) {
    if (isPhysical(context.frame) && foliage_.name() == 0) makeFoliage();
    if (isPhysical(context.frame) || context.has(feature::kDisplaced)) {
        const auto patterns = reliefPatterns(context.frame.look.ground.strata);
        if (std::exchange(relief_, patterns) != patterns) uploadRelief();
    }

    own_.prepare(context);
    if (const auto& imagery = context.frame.images.imagery;
        std::exchange(draped_, imagery) != imagery) {
        imagery_ = {};
        if (imagery) {
            imagery_ = gpu::Texture(
                {gpu::kSrgba8, {imagery->columns(), imagery->rows()}, GL_LINEAR_MIPMAP_LINEAR},
                imagery->begin());
            imagery_.generateMipmaps();
        }
    }

    context.textures.insert(
        context.textures.end(),
        {{"uTiles", &tiles_}, {"uFoliage", &foliage_}, {"uReliefHeights", &reliefHeights_}});
    // The terrain's own colours or drapes take its place.
    if (context.terrain.drawable().terrain.picture() == nullptr)
        context.textures.emplace_back("uImagery", &imagery_);
}

}  // namespace talus
