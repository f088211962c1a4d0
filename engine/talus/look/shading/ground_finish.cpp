#include "talus/look/shading/ground_finish.hpp"

#include "talus/core/parallel.hpp"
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

vec4 SurfaceRules::tileAlbedo(int material, vec2 uv, float tileMetres, float footprint) const {
    const auto found = albedos.find(material);
    if (found == albedos.end()) return {1, 1, 1, 0.5F};
    return found->second.at(uv, footprint * tile::kSize / tileMetres);
}

vec4 SurfaceRules::tileSurface(int layer, vec2 uv, float tileMetres, float footprint) const {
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

GroundFinish::Base GroundFinish::shade(glm::dvec2 world, const std::optional<Base>& known,
                                       Point& point) const {
    constexpr float kChance =
        0.5F;  // a texel takes the likeliest choice, where a pixel's is random
    Base base = known ? *known : Base{cover_.shadingPointAt(world, footprint_)};
    const glsl::Scene::ShadingPoint& input = base.input;
    const glm::dvec2 level = glm::mod(world, double{glsl::kWrapMetres});
    const glm::vec3 wrapped(level.x, input.height, level.y);
    const auto relief = rules_.groundReliefAt(wrapped, input, input.normal, footprint_, kChance);
    if (!known)
        base.cover =
            cover_.coverOf(rules_.withRelief(input, relief, footprint_), world, footprint_);
    point = rules_.surfaceMaterialOf(
        base.cover, input, relief,
        {relief.plane, rules_.onPlane(relief.plane.axis, wrapped), {footprint_, 0, 0, footprint_}},
        input.normal, wrapped, footprint_, kChance);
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

Result<> GroundFinish::bake(const SampleGrid& texels, const Progress& progress,
                            const std::function<void(glm::ivec2, const Point&)>& visit) const {
    constexpr int kRowsInBand = 32;
    const glm::ivec2 size = texels.samples;
    // Both neighbours are null for a texel that must be put to the rules.
    const auto make = [&](glm::ivec2 texel, const Base* one, const Base* other, Point& point) {
        return shade(texels.at(texel.x, texel.y),
                     skips_ && one != nullptr ? between(*one, *other) : std::nullopt, point);
    };
    return forEachRowOf((size.y + kRowsInBand - 1) / kRowsInBand, progress,
                        [&](int band) {
                            const int end = std::min((band + 1) * kRowsInBand, size.y);
                            Point point{};
                            const auto evenRow = [&](int row) {
                                std::vector<Base> bases(row < size.y ? size.x : 0);
                                for (const int first : {0, 1}) {
                                    for (int x = first; x < std::ssize(bases); x += 2) {
                                        const bool inner = first == 1 && x + 1 < size.x;
                                        bases[x] = make({x, row}, inner ? &bases[x - 1] : nullptr,
                                                        inner ? &bases[x + 1] : nullptr, point);
                                        if (row < end) visit({x, row}, point);
                                    }
                                }
                                return bases;
                            };
                            std::vector<Base> above = evenRow(band * kRowsInBand);
                            for (int row = band * kRowsInBand + 1;
                                 row < end && !progress.cancelled(); row += 2) {
                                std::vector<Base> below = evenRow(row + 1);
                                for (int x = 0; x < size.x; ++x) {
                                    make({x, row}, below.empty() ? nullptr : &above[x],
                                         below.empty() ? nullptr : &below[x], point);
                                    visit({x, row}, point);
                                }
                                above = std::move(below);
                            }
                        },
                        kRowsInBand);
}

}  // namespace talus
