#include "talus/render/resources/own_materials.hpp"

#include <glm/gtc/color_space.hpp>

namespace talus {
namespace {

/// 16 bits hold linear colour, and 8 hold sRGB.
void uploadPlane(const gpu::Texture& array, int layer, const Texels& plane, bool deep, bool srgb) {
    const int side = array.size().x;
    const gpu::TexelRegion region{.size = array.size(), .layer = layer};
    if (deep) {
        Grid<glm::u16vec4> texels(side, side);
        resampleRows(plane, side, srgb, [&](int y, std::span<const glm::vec4> row) {
            for (int x = 0; x < side; ++x) texels(x, y) = glm::min(row[x], 1.0F) * 65535.0F + 0.5F;
        });
        return array.upload(region, texels.begin());
    }
    // Only shrinking needs linear light.
    const bool shrinks = srgb && std::max(plane.size().x, plane.size().y) > side;
    Grid<glm::u8vec4> texels(side, side);
    resampleRows(plane, side, shrinks, [&](int y, std::span<const glm::vec4> row) {
        for (int x = 0; x < side; ++x)
            texels(x, y) = bytesOf(shrinks ? glm::convertLinearToSRGB(row[x], 2.4F) : row[x]);
    });
    array.upload(region, texels.begin());
}

}  // namespace

void OwnMaterials::uploadLayers(std::vector<OwnLayer> layers, bool anisotropic) {
    std::vector<const TextureSet*> sets(layers.size());
    std::ranges::transform(layers, sets.begin(), [](const OwnLayer& own) { return own.set.get(); });
    const LayerShape shape = layerShapeOf(sets);
    if (shape != shape_ || layers.size() != layers_.size()) {
        colors_ = {};
        surfaces_ = {};
        layers_.clear();
    }
    shape_ = shape;
    if (layers.empty()) return;
    if (layers_.empty()) {
        const auto array = [&](gpu::Format format) {
            gpu::Texture texture({format, glm::ivec2(shape.side), GL_LINEAR_MIPMAP_LINEAR,
                                  GL_REPEAT, GL_TEXTURE_2D_ARRAY, static_cast<int>(layers.size())});
            if (anisotropic) texture.filterAnisotropically();
            return texture;
        };
        colors_ = array(shape.deepColor ? gpu::kRgba16 : gpu::kSrgba8);
        surfaces_ = array(shape.deepSurface ? gpu::kRgba16 : gpu::kRgba8);
    }
    for (int i = 0; i < std::ssize(layers); ++i) {
        if (!layers_.empty() && layers_[i] == layers[i]) continue;
        const TextureSet& set = *layers[i].set;
        const Texels borrowed = set.color.empty() ? colorPlaneOf(layers[i].pattern) : Texels();
        uploadPlane(colors_, i, set.color.empty() ? borrowed : set.color, shape.deepColor, true);
        uploadPlane(surfaces_, i, set.surface, shape.deepSurface, false);
    }
    colors_.generateMipmaps();
    surfaces_.generateMipmaps();
    layers_ = std::move(layers);
}

void OwnMaterials::bakeControlMap(const TerrainTextures& land, const GroundOptions& ground) {
    const Terrain& terrain = land.drawable().terrain;
    const AddedMaterials added(ground);
    const SampleGrid lattice = AddedMaterials::latticeOf(terrain);
    const glm::ivec2 size = added.empty() ? glm::ivec2(1) : lattice.samples;
    const auto [dabs, low, high] = land.lastDab();
    const int missed = dabs - std::exchange(dabs_, dabs);
    if (added_ != added || controlMap_.size() != size ||
        std::ssize(baked_) != terrain.levelCount()) {
        controlMap_ = gpu::Texture({gpu::kRgba8, size, GL_NEAREST, GL_CLAMP_TO_EDGE,
                                    GL_TEXTURE_2D_ARRAY, terrain.levelCount()});
        baked_.assign(terrain.levelCount(), {});
        added_ = added;
    }
    for (int index = 0; index < terrain.levelCount(); ++index) {
        const Terrain& level = terrain.level(index);
        Baked& baked = baked_[index];
        const bool same = baked.heights.lock() == level.heights &&
                          baked.paint.lock() == level.paint &&
                          baked.erosion.lock() == level.erosion;
        if (same && missed == 0) continue;
        Window window{{0, 0}, size};
        if (same && missed == 1 && !added.empty()) {
            const glm::dvec2 margin = 2.0 + double{glsl::kCurvatureMetres} / lattice.spacing;
            window.first = glm::max(glm::ivec2(low * glm::dvec2(size) - margin), 0);
            window.samples =
                glm::min(glm::ivec2(high * glm::dvec2(size) + margin) + 1, size) - window.first;
        }
        controlMap_.upload({window.first, window.samples, 0, index},
                           added.bake(terrain, index, window).begin());
        baked = {level.heights, level.paint, level.erosion};
    }
}

void OwnMaterials::prepare(PassContext& context) {
    const GroundOptions& ground = context.frame.look.ground;
    if (std::vector<OwnLayer> layers = ownLayersOf(ground, context.frame.images); layers != layers_)
        uploadLayers(std::move(layers), !context.has(feature::kSoftwareDriver));
    if (context.has(feature::kOwnMaterials)) bakeControlMap(context.terrain, ground);
    context.textures.insert(
        context.textures.end(),
        {{"uOwnColors", &colors_}, {"uOwnSurfaces", &surfaces_}, {"uControlMap", &controlMap_}});
}

}  // namespace talus
