#include "talus/look/shading/ground_finish.hpp"

#include "talus/core/wide_vectors.hpp"
#include "talus/look/textures/own_layers.hpp"

namespace talus {
namespace {

/// A MaterialTexture::surface as `tileSurface` in ground/tiles.glsl reads it.
tile::Mipmaps surfaceMipmaps(const Grid<glm::u8vec4>& texels) {
    return {texels, {2, 2, 2, 1 / glsl::kTextureMean}, {-1, -1, 0, 0}};
}

/// At the size of the built-in textures, which is finer than any bake.
tile::Mipmaps ownMipmaps(const Texels& texels, bool srgb) {
    Grid<glm::vec4> finest(tile::kSize, tile::kSize);
    resampleRows(texels, tile::kSize, srgb, [&](int row, std::span<const glm::vec4> values) {
        std::ranges::copy(values, finest.row(row).begin());
    });
    return tile::Mipmaps(std::move(finest));
}

}  // namespace

namespace glsl {

vec4 SurfaceRules::tileAlbedo(int material, vec2 uv, float tileMetres, float footprint,
                              vec4 /*pixel*/) const {
    const auto found = albedos.find(material);
    if (found == albedos.end()) return {1, 1, 1, 0.5F};
    return found->second.at(uv, footprint * tile::kSize / tileMetres);
}

vec4 SurfaceRules::tileSurface(int layer, vec2 uv, float tileMetres, float footprint,
                               vec4 /*pixel*/) const {
    const auto found = surfaces.find(layer);
    if (found == surfaces.end()) return {0, 0, 1, 1};
    return found->second.at(uv, footprint * tile::kSize / tileMetres);
}

vec4 SurfaceRules::ownColor(int material, vec2 uv, vec4 pixel) const {
    const auto found = ownColors.find(material);
    if (found == ownColors.end()) return {vec3(uTextureMeans[material]), 0.5F};
    return found->second.at(uv, pixel.x * tile::kSize / uMaterialColors[material].w);
}

vec4 SurfaceRules::ownSurface(int material, vec2 uv, vec4 pixel) const {
    const auto found = ownSurfaces.find(material);
    if (found == ownSurfaces.end()) return {0.5F, 0.5F, 1, 1};
    return found->second.at(uv, pixel.x * tile::kSize / uMaterialColors[material].w);
}

vec4 SurfaceRules::variation(vec2 uv, float tileMetres, float footprint) {
    return tile::variationMipmaps().at(uv, footprint * tile::kSize / tileMetres);
}

}  // namespace glsl

GroundFinish::GroundFinish(const Terrain& terrain, const SceneLook& look, const LookImages& images,
                           float footprint)
    : cover_(terrain, look, images),
      rules_{{sceneOf(look, images, terrain, 0)}},
      footprint_(footprint),
      skips_(!images.imagery && footprint < 0.6F * terrain.heights->meanCell()) {
    const auto patterns = reliefPatterns(look.ground.strata);
    for (int i = 0; i < glsl::kReliefPatternCount; ++i) {
        const float reach = i == glsl::kStonePattern ? glsl::kTallestStone : glsl::kCragReach;
        rules_.surfaces.emplace(glsl::kFirstReliefLayer + i,
                                surfaceMipmaps(packRelief((*patterns)[i], reach)));
    }
    rules_.ownMaterials = !look.ground.added().empty() || !images.textures.empty();
    constexpr double kFewestTexelsInTile = 6;
    if (std::ranges::max(look.ground.materials, {}, &MaterialOptions::tileSize).tileSize <
        kFewestTexelsInTile * footprint)
        return;
    for (const auto& [material, set, pattern] : ownLayersOf(look.ground, images)) {
        rules_.ownColors.emplace(material, set->color.empty()
                                               ? ownMipmaps(colorPlaneOf(pattern), true)
                                               : ownMipmaps(set->color, true));
        rules_.ownSurfaces.emplace(material, ownMipmaps(set->surface, false));
    }
    std::array<MaterialTexture, kMaterialCount> textures;
    parallelFor(kMaterialCount,
                [&](int i) { textures[i] = generateTexture(static_cast<Material>(i)); });
    const glm::vec4 albedoGain(glm::vec3(1 / glsl::kTextureMean), 1);
    for (int i = 0; i < kMaterialCount; ++i) {
        rules_.albedos.emplace(i, tile::Mipmaps(textures[i].albedo, albedoGain, glm::vec4(0)));
        rules_.surfaces.emplace(i, surfaceMipmaps(textures[i].surface));
    }
}

/// Everything is inlined here, so whatever `visit` does not read is never worked out.
template <class Visit>
GroundFinish::Base GroundFinish::shade(glm::dvec2 world, const std::optional<Base>& known,
                                       const Visit& visit) const {
    // A texel takes the likeliest choice, where a pixel's is random.
    constexpr float kChance = 0.5F;
    Base base = known ? *known : Base{cover_.shadingPointAt(world, footprint_)};
    withWideVectors([&] {
        const glsl::Scene::ShadingPoint& input = base.input;
        const glm::dvec2 level = glm::mod(world, double{glsl::kWrapMetres});
        const glm::vec3 wrapped(level.x, input.height, level.y);
        const auto relief =
            rules_.groundReliefAt(wrapped, input, input.normal, footprint_, kChance);
        if (!known)
            base.cover =
                cover_.coverOf(rules_.withRelief(input, relief, footprint_), world, footprint_);
        visit(rules_.surfaceMaterialOf(base.cover, input, relief,
                                       {relief.plane,
                                        rules_.onPlane(relief.plane.axis, wrapped),
                                        {footprint_, 0, 0, footprint_}},
                                       input.normal, wrapped, footprint_, kChance));
    });
    return base;
}

/// Half way from one to the other, if no border of a material or a road runs between them.
std::optional<GroundFinish::Base> GroundFinish::between(const Base& one, const Base& other) {
    constexpr float kMostChange = 0.2F;  // over all the weights
    Base mean = one;
    float change = one.cover.paved + other.cover.paved;
    for (int i = 0; i < kMaterialCount; ++i) {
        change += std::abs(one.cover.weights[i] - other.cover.weights[i]);
        mean.cover.weights[i] = (one.cover.weights[i] + other.cover.weights[i]) / 2;
    }
    const glsl::Added& added = other.cover.added;
    for (int k = 0; k < 2; ++k)
        change += std::abs(weightOf(one.cover, static_cast<int>(added.materials[k])) -
                           weightOf(other.cover, static_cast<int>(added.materials[k])));
    if (change >= kMostChange) return std::nullopt;
    mean.cover.color = (one.cover.color + other.cover.color) / 2.0F;
    mean.cover.forest = (one.cover.forest + other.cover.forest) / 2;
    mean.input.normal = glm::normalize(one.input.normal + other.input.normal);
    mean.input.height = (one.input.height + other.input.height) / 2;
    mean.input.medium = (one.input.medium + other.input.medium) / 2.0F;
    mean.input.fine = (one.input.fine + other.input.fine) / 2.0F;
    return mean;
}

template <class Visit>
void GroundFinish::bakeRows(const SampleGrid& texels, int first, int end,
                            const Visit& visit) const {
    const glm::ivec2 size = texels.samples;
    // Both neighbours are null for a texel that must be put to the rules.
    const auto make = [&](glm::ivec2 texel, const Base* one, const Base* other) {
        return shade(texels.at(texel.x, texel.y),
                     skips_ && one != nullptr ? between(*one, *other) : std::nullopt,
                     [&](const Point& point) {
                         if (texel.y < end) visit(texel, point);
                     });
    };
    const auto makeEvenRow = [&](int row, std::vector<Base>& bases) {
        for (int x = 0; x < size.x; x += 2) bases[x] = make({x, row}, nullptr, nullptr);
        for (int x = 1; x < size.x; x += 2) {
            const bool inner = x + 1 < size.x;
            bases[x] =
                make({x, row}, inner ? &bases[x - 1] : nullptr, inner ? &bases[x + 1] : nullptr);
        }
    };
    std::vector<Base> above(size.x);
    std::vector<Base> below(size.x);
    makeEvenRow(first, above);
    for (int row = first + 1; row < end; row += 2) {
        const bool inner = row + 1 < size.y;
        if (inner) makeEvenRow(row + 1, below);
        for (int x = 0; x < size.x; ++x)
            make({x, row}, inner ? &above[x] : nullptr, inner ? &below[x] : nullptr);
        above.swap(below);
    }
}

template <class Visit>
Result<> GroundFinish::bakeInBands(const SampleGrid& texels, const Progress& progress,
                                   const Visit& visit) const {
    constexpr int kRowsInBand = 32;
    const int rows = texels.samples.y;
    const auto bakeBand = [&](int band) {
        bakeRows(texels, band * kRowsInBand, std::min((band + 1) * kRowsInBand, rows), visit);
    };
    return forEachRowOf((rows + kRowsInBand - 1) / kRowsInBand, progress, bakeBand, kRowsInBand);
}

Result<> GroundFinish::bake(const SampleGrid& texels, const Progress& progress,
                            const std::function<void(glm::ivec2, const Point&)>& visit) const {
    return bakeInBands(texels, progress, visit);
}

Result<Grid<Color>> GroundFinish::bakeAlbedo(const SampleGrid& texels,
                                             const Progress& progress) const {
    Grid<Color> colors(texels.samples.x, texels.samples.y);
    TALUS_TRY(bakeInBands(texels, progress, [&](glm::ivec2 texel, const Point& point) {
        colors(texel.x, texel.y) = colorFrom(point.albedo);
    }));
    return colors;
}

GroundFinish::Point GroundFinish::at(glm::dvec2 world) const {
    Point found{};
    shade(world, std::nullopt, [&](const Point& point) { found = point; });
    return found;
}

}  // namespace talus
