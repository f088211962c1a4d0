#include "talus/look/ground_finish.hpp"

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

/// A MaterialTexture::surface as `tileSurface` in ground/tiles.glsl reads it.
tile::Mipmaps surfaceMipmaps(const Grid<glm::u8vec4>& texels) {
    return {texels, {2, 2, 2, 1 / glsl::kTextureMean}, {-1, -1, 0, 0}};
}

/// A direction on the plane that `onPlane` maps to, in the world.
glm::vec3 alongPlane(int axis, glm::vec2 way) {
    if (axis == 1) return {way.x, 0, way.y};
    return axis == 0 ? glm::vec3(0, -way.y, way.x) : glm::vec3(way.x, -way.y, 0);
}

glm::vec3 tilted(glm::vec3 normal, glm::vec3 push) {
    return glm::normalize(normal + push - normal * glm::dot(push, normal));
}

}  // namespace

std::array<MaterialTexture, kMaterialCount> materialTextures(const LookImages& images) {
    std::array<MaterialTexture, kMaterialCount> textures;
    parallelFor(kMaterialCount, [&](int i) {
        textures[i] = generateTexture(static_cast<Material>(i));
        const OwnTexture* own = images.materials[i].get();
        if (own == nullptr) return;
        if (!own->texture.albedo.empty()) textures[i].albedo = own->texture.albedo.copy();
        if (!own->texture.surface.empty()) textures[i].surface = own->texture.surface.copy();
    });
    return textures;
}

GroundFinish::GroundFinish(const Terrain& terrain, const SceneLook& look, const LookImages& images,
                           float footprint)
    : cover_(terrain, look, images),
      rules_{sceneOf(look, images, terrain, 0)},
      footprint_(footprint),
      skips_(!images.imagery && footprint < 0.6F * terrain.heights->meanCell()) {
    const auto patterns = reliefPatterns(look.ground.strata);
    for (int i = 0; i < glsl::kReliefPatternCount; ++i)
        relief_.push_back(surfaceMipmaps(packRelief(
            (*patterns)[i], i == glsl::kStonePattern ? glsl::kTallestStone : glsl::kCragReach)));

    constexpr double kFewestTexelsInTile = 6;
    if (std::ranges::max(look.ground.materials, {}, &MaterialOptions::tileSize).tileSize <
        kFewestTexelsInTile * footprint)
        return;
    for (const MaterialTexture& texture : materialTextures(images)) {
        albedos_.emplace_back(texture.albedo, glm::vec4(1 / glsl::kTextureMean), glm::vec4(0));
        surfaces_.push_back(surfaceMipmaps(texture.surface));
    }
}

GroundFinish::Bump GroundFinish::bumpOf(int pattern, int axis, glm::vec3 wrapped,
                                        float tileMetres) const {
    constexpr float kFlattestSquared = 0.08F;
    const glm::vec4 texel = relief_[pattern].at(rules_.onPlane(axis, wrapped) / tileMetres,
                                                footprint_ * tile::kSize / tileMetres);
    const glm::vec2 lean(texel);
    return {
        alongPlane(axis, lean / std::sqrt(std::max(1 - glm::dot(lean, lean), kFlattestSquared))),
        texel.z - 1, texel.w};
}

void GroundFinish::addTextures(Point& point, const glsl::Scene::Cover& cover, int axis,
                               glm::vec3 wrapped) const {
    constexpr float kLeastWeight = 0.02F;
    constexpr float kBumpiness = 0.7F;
    glm::vec3 tint(1);
    glm::vec2 lean(0);
    for (int i = 0; i < kMaterialCount; ++i) {
        const float weight = cover.weights[i] * (1 - cover.paved);
        if (weight < kLeastWeight) continue;
        const float tileMetres = rules_.uMaterialColors[i].w;
        const glm::dvec2 uv = rules_.onPlane(axis, wrapped) / tileMetres;
        const double texels = footprint_ * tile::kSize / tileMetres;
        tint += weight * (glm::vec3(albedos_[i].at(uv, texels)) - 1.0F);
        lean += weight * glm::vec2(surfaces_[i].at(uv, texels));
    }
    point.albedo *= tint;
    point.normal = tilted(point.normal, alongPlane(axis, kBumpiness * lean));
}

GroundFinish::Crags GroundFinish::cragsAt(glm::dvec2 world, float height, glm::vec3 normal) const {
    const glm::dvec2 level =
        world -
        double{glsl::kWrapMetres} * glm::dvec2(glm::i64vec2(world / double{glsl::kWrapMetres}));
    const glm::vec3 wrapped(level.x, height, level.y);
    const glm::vec3 planes = rules_.planeWeights(normal);
    const int axis = planes.y >= std::max(planes.x, planes.z) ? 1 : planes.x > planes.z ? 0 : 2;
    const int pattern = axis == 1 ? glsl::kCragPattern : glsl::kCliffPattern;
    return {axis, wrapped, bumpOf(pattern, axis, wrapped, rules_.kReliefMetres.x),
            bumpOf(pattern, axis, wrapped, rules_.kReliefMetres.y)};
}

GroundFinish::Base GroundFinish::baseAt(glm::dvec2 world, Point& point) const {
    glsl::Scene::Site site = cover_.siteAt(world, footprint_);
    Base base{.normal = site.normal, .height = site.height};
    const Crags crags = cragsAt(world, site.height, site.normal);
    const float steepness = glm::length(glm::vec2(site.normal.x, site.normal.z)) / site.normal.y;
    base.rugged = std::min(rules_.uDisplacement, 1.0F) *
                  rules_.ruggednessAt(steepness, site.height, site.nearby).x;
    site.normal =
        tilted(site.normal, base.rugged * (0.55F * crags.large.push + 0.3F * crags.blocks.push));
    site.relief = rules_.heightBlendFactor(crags.large.height, crags.blocks.height,
                                           crags.blocks.shade, footprint_);
    base.cover = cover_.coverOf(site, world, footprint_);
    point = finished(base, crags);
    return base;
}

/// Half way from one to the other, if no border of a material or a road runs between them.
std::optional<GroundFinish::Base> GroundFinish::between(const Base& one, const Base& other) {
    constexpr float kMostChange = 0.2F;  // over all the weights
    Base mean{.normal = glm::normalize(one.normal + other.normal),
              .height = (one.height + other.height) / 2,
              .rugged = (one.rugged + other.rugged) / 2};
    float change = one.cover.paved + other.cover.paved;
    for (int i = 0; i < kMaterialCount; ++i) {
        change += std::abs(one.cover.weights[i] - other.cover.weights[i]);
        mean.cover.weights[i] = (one.cover.weights[i] + other.cover.weights[i]) / 2;
    }
    mean.cover.color = (one.cover.color + other.cover.color) / 2.0F;
    mean.cover.forest = (one.cover.forest + other.cover.forest) / 2;
    return change < kMostChange ? std::optional(mean) : std::nullopt;
}

GroundFinish::Point GroundFinish::finished(const Base& base, const Crags& crags) const {
    const glsl::Scene::Cover& cover = base.cover;
    const auto& [axis, wrapped, large, blocks] = crags;
    Point point{.albedo = cover.color, .roughness = 0};
    float craggy = 0;
    for (int i = 0; i < kMaterialCount; ++i) {
        craggy += cover.weights[i] * rules_.cragginessOf(i) * (1 - cover.paved);
        point.roughness += cover.weights[i] * rules_.uMaterialFinishes[i].x;
    }
    if (const float stained = cover.weights[glsl::kRock] * rules_.uColorVariation;
        stained > 0.01F) {
        const glm::vec4 noises =
            cover_.variationAt(rules_.onPlane(axis, wrapped) / rules_.kStainMetres,
                               2 * footprint_ * tile::kSize / rules_.kStainMetres);
        point.albedo *= glm::mix(glm::vec3(1), rules_.stainOf(noises, large.height), stained);
    }
    const float shade = glm::mix(1.0F, large.shade * blocks.shade, craggy * craggy);
    point.albedo *= shade;
    point.normal = tilted(base.normal,
                          std::max(craggy, 0.6F * base.rugged) * large.push + craggy * blocks.push);
    point.open =
        std::clamp(1 + craggy * (0.35F * (large.height + blocks.height) + shade - 1), 0.3F, 1.0F) *
        (1 - 0.45F * cover.forest);
    if (!albedos_.empty()) addTextures(point, cover, axis, wrapped);
    return point;
}

Result<> GroundFinish::bake(const SampleGrid& texels, const Progress& progress,
                            const std::function<void(glm::ivec2, const Point&)>& visit) const {
    constexpr int kRowsInBand = 32;
    const glm::ivec2 size = texels.samples;
    // Both neighbours are null for a texel that must be put to the rules.
    const auto make = [&](glm::ivec2 texel, const Base* one, const Base* other, Point& point) {
        const glm::dvec2 world = texels.at(texel.x, texel.y);
        const std::optional<Base> mean =
            skips_ && one != nullptr ? between(*one, *other) : std::nullopt;
        if (!mean) return baseAt(world, point);
        point = finished(*mean, cragsAt(world, mean->height, mean->normal));
        return *mean;
    };
    return forEachRowOf((size.y + kRowsInBand - 1) / kRowsInBand, progress,
                        [&](int band) {
                            const int end = std::min((band + 1) * kRowsInBand, size.y);
                            Point point;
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
