#include "talus/io/export/scene/parts/feature_meshes.hpp"

#include "talus/core/parallel.hpp"
#include "talus/io/export/lines_writer.hpp"
#include "talus/io/export/scene/parts/cliffs.hpp"
#include "talus/look/shading/ground_cover.hpp"
#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/mesh/water_mesh.hpp"
#include "talus/terrain/paths/structures.hpp"

namespace talus::exporting {
namespace {

/// What the water looks like from above, in linear colour and unlit.
class WaterColors {
public:
    explicit WaterColors(const BuiltScene& scene, float footprint)
        : cover_(scene.terrain, scene.project.sceneLook(), scene.files.look),
          rules_(sceneOf(scene.project.sceneLook(), {}, scene.terrain, 0)),
          foam_(scene.project.look.water.foam),
          footprint_(footprint) {}

    glm::vec3 deepSea() const { return rules_.uWaterColor; }

    glm::vec3 at(glm::dvec2 world) const {
        constexpr float kPathOverDepth = 1.2F;  // for a slanting view
        constexpr float kWetBed = 0.6F;
        constexpr float kShallowestStream = 1;  // metres: a texel can be wider than a river
        constexpr float kSurfMetres = 0.35F;
        const glsl::Scene::Nearby nearby = cover_.nearby(world);
        const float depth =
            nearby.waterLevel - static_cast<float>(cover_.terrain().heightAt(world));
        const bool inland =
            nearby.shore < rules_.kFarAway && nearby.waterLevel - depth > rules_.uWaterLevel;
        const glm::vec3 deep = inland ? rules_.uInlandColor : rules_.uWaterColor;
        if (depth < -footprint_) return deep;
        const glm::vec3 seen =
            glm::exp(-kPathOverDepth * (inland ? std::max(depth, kShallowestStream) *
                                                     glsl::kInlandAbsorption / rules_.uInlandClarity
                                               : (std::max(depth, 0.0F) + rules_.uExtraWaterDepth) *
                                                     glsl::kSeaAbsorption / rules_.uWaterClarity));
        if (seen.g + seen.b < 0.004F) return deep;
        const glm::vec3 color = glm::mix(deep, kWetBed * cover_.at(world, footprint_).color, seen);
        return foam_ && !inland ? glm::mix(color, glm::vec3(0.7F),
                                           0.6F * (1 - glm::smoothstep(0.0F, kSurfMetres, depth)))
                                : color;
    }

private:
    GroundCover cover_;
    glsl::Scene rules_;
    bool foam_;
    float footprint_;
};

/// The picture covers the land. Its rim is deep sea, which clamping carries on to the horizon.
Result<int> addWaterMaterial(GltfFile& file, const BuiltScene& scene, const Progress& progress) {
    constexpr int kLongestSide = 2048;
    constexpr double kRimShare = 0.03;
    const Heightfield& field = *scene.terrain.heights;
    const glm::ivec2 texels =
        glm::max(fitWithin(scene.layout.texelsOver(scene.layout.whole()), kLongestSide), 2);
    const WaterColors water(scene, static_cast<float>(field.size.x / texels.x));
    const bool sea = scene.project.terrain.sea.enabled;
    Grid<Color> colors(texels.x, texels.y);
    TALUS_TRY(forEachRowOf(texels.y, progress, [&](int row) {
        for (int column = 0; column < texels.x; ++column) {
            const glm::dvec2 share = (glm::dvec2(column, row) + 0.5) / glm::dvec2(texels);
            const glm::dvec2 toRim = glm::min(share, 1.0 - share) - 1.0 / glm::dvec2(texels);
            const double inside =
                sea ? glm::smoothstep(0.0, kRimShare, std::min(toRim.x, toRim.y)) : 1;
            colors(column, row) = colorFrom(
                glm::mix(water.deepSea(), water.at(field.centre + (share - 0.5) * field.size),
                         static_cast<float>(inside)));
        }
    }));
    TALUS_ASSIGN(const std::string colorPng, pngOf(imageOf(colors)));
    TALUS_ASSIGN(const std::string ripplePng, pngOf(rippleNormals()));
    Json normals = file.addTexture(ripplePng, GltfFile::Sampling::Repeat);
    normals.update(
        {{"texCoord", 1}, {"scale", (sea ? 0.5 : 0.15) * scene.project.look.water.ripples}});
    return file.add("materials",
                    {{"name", "Water"},
                     {"pbrMetallicRoughness",
                      {{"baseColorTexture", file.addTexture(colorPng, GltfFile::Sampling::Clamp)},
                       {"metallicFactor", 0},
                       {"roughnessFactor", sea ? 0.15 : 0.08}}},
                     {"normalTexture", normals}});
}

void addWaterVertex(Primitive& mesh, const BuiltScene& scene, glm::dvec2 world, double level) {
    const Heightfield& field = *scene.terrain.heights;
    const TargetAxes& axes = scene.layout.axes;
    const double rippleMetres = 2 * scene.project.look.water.waveLength;
    mesh.positions.emplace_back(axes.positionInGltf({world.x, level, world.y}));
    mesh.normals.emplace_back(0, 1, 0);
    mesh.tangents.emplace_back(axes.directionInGltf({1, 0, 0}), 1);
    mesh.uvs[0].emplace_back((world - field.centre) / field.size + 0.5);
    mesh.uvs[1].emplace_back((world - field.centre) / rippleMetres);
}

/// The quad under the land is no larger than the land, where its depth must be precise.
Primitive seaMesh(const BuiltScene& scene) {
    const Heightfield& field = *scene.terrain.heights;
    const glm::dvec2 far(seaReach(scene.layout));
    const std::array<glm::dvec2, 4> lines{-far, -field.size / 2.0, field.size / 2.0, far};
    Primitive mesh;
    for (unsigned corner = 0; corner < 16; ++corner) {
        addWaterVertex(mesh, scene,
                       field.centre + glm::dvec2(lines[corner % 4].x, lines[corner / 4].y),
                       scene.project.terrain.sea.level);
        if (corner % 4 < 3 && corner / 4 < 3) mesh.addQuad(corner + glm::uvec4(0, 4, 5, 1));
    }
    return mesh;
}

/// The lakes, and the rivers.
std::array<Primitive, 2> inlandMeshes(const BuiltScene& scene) {
    const Water& water = *scene.terrain.features.water;
    const double sea = scene.project.terrain.sea.levelIfAny().value_or(kDry);
    const Triangulation all = waterTriangles(water);
    std::array<Primitive, 2> meshes;
    std::vector<glm::ivec2> numbers(all.points.size(),
                                    glm::ivec2(-1));  // of each point in each mesh
    for (const glm::ivec3 triangle : all.triangles) {
        // Where a river runs on over the sea, two surfaces in one plane would render black.
        constexpr double kSameLevelMetres = 0.01;
        const auto isSea = [&](int point) {
            return water.level(all.points[point].x, all.points[point].y) < sea + kSameLevelMetres;
        };
        if (isSea(triangle.x) && isSea(triangle.y) && isSea(triangle.z)) continue;
        int flows = 0;
        for (int i = 0; i < 3; ++i) {
            const glm::ivec2 at = all.points[triangle[i]];
            flows |= water.flowsAt(std::size_t{1} * at.y * water.level.columns() + at.x) ? 1 : 0;
        }
        Primitive& mesh = meshes[water.lakes.empty() ? 1 : water.rivers.empty() ? 0 : flows];
        for (int i = 0; i < 3; ++i) {
            int& number = numbers[triangle[i]][&mesh - meshes.data()];
            if (const glm::ivec2 at = all.points[triangle[i]]; number < 0) {
                number = static_cast<int>(mesh.positions.size());
                addWaterVertex(mesh, scene, scene.terrain.heights->worldAt(at),
                               water.level(at.x, at.y));
            }
            mesh.indices.push_back(number);
        }
    }
    return meshes;
}

/// Its u runs across the road, and its v along it, in widths.
void addRibbon(Primitive& mesh, const Course& course, const BuiltScene& scene,
               const GroundCover& cover) {
    const double lift = 0.05 + scene.layout.maxError / 4;
    double widths = 0;
    for (std::size_t i = 0; i < course.size(); ++i) {
        const Station& station = course[i];
        const Station& before = course[i - (i > 0 ? 1 : 0)];
        const glm::dvec2 way = course[std::min(i + 1, course.size() - 1)].at - before.at;
        const glm::dvec2 right = glm::dvec2(-way.y, way.x) / std::max(glm::length(way), 1e-9);
        widths += glm::distance(before.at, station.at) / station.width;
        const auto first = static_cast<unsigned>(mesh.positions.size());
        for (const double side : {0.0, 1.0}) {
            const glm::dvec2 at = station.at + (side - 0.5) * station.width * right;
            const double level = std::max({double{station.level}, scene.heights->heightAt(at),
                                           scene.heights->heightAt(station.at)});
            mesh.positions.emplace_back(
                scene.layout.axes.positionInGltf({at.x, level + lift, at.y}));
            mesh.normals.emplace_back(0, 1, 0);
            mesh.uvs[0].emplace_back(side, widths);
            mesh.colors.push_back(bytesOf({cover.at(station.at, 0.1F).color, 1}));
        }
        if (i > 0) mesh.addQuad(first - 2 + glm::uvec4(0, 1, 3, 2));
    }
}

}  // namespace

Image rippleNormals() {
    const auto ripples = std::make_shared<const Grid<glm::u8vec4>>(generateRipples().surface);
    return imageOf<3>({ripples->columns(), ripples->rows()}, [ripples](int x, int y) {
        return normalTexel(glm::vec4((*ripples)(x, y)) / 255.0F, true);
    });
}

Result<> addWater(GltfFile& file, const BuiltScene& scene, const Progress& progress) {
    TALUS_ASSIGN(const int material, addWaterMaterial(file, scene, progress));
    const auto add = [&](const char* name, Primitive mesh) {
        mesh.material = material;
        if (!mesh.indices.empty())
            file.addToScene({{"name", name}, {"mesh", file.addMesh(name, {std::move(mesh)})}});
    };
    if (scene.project.terrain.sea.enabled) add("Sea", seaMesh(scene));
    if (!scene.hasInlandWater) return {};
    std::array<Primitive, 2> inland = inlandMeshes(scene);
    add("Lakes", std::move(inland[0]));
    add("Rivers", std::move(inland[1]));
    return {};
}

void addRoads(GltfFile& file, const BuiltScene& scene) {
    const GroundCover cover(scene.terrain, scene.project.sceneLook(), scene.files.look);
    Primitive mesh;
    for (const Road& road : scene.terrain.features.roads->all) {
        if (hasMesh(road) && !road.isSpan()) addRibbon(mesh, road.course, scene, cover);
    }
    for (const StructureFace& face : structuresOf(*scene.terrain.features.roads, *scene.heights)) {
        mesh.addQuad(static_cast<unsigned>(mesh.positions.size()) + glm::uvec4(0, 1, 2, 3));
        for (const glm::dvec3 corner : face.corners) {
            mesh.positions.emplace_back(scene.layout.axes.positionInGltf(corner));
            mesh.normals.emplace_back(scene.layout.axes.directionInGltf(face.normal()));
            mesh.uvs[0].emplace_back(0);
            mesh.colors.push_back(bytesOf({face.color, 1}));
        }
    }
    mesh.material = file.add(
        "materials", {{"name", "Road"},
                      {"pbrMetallicRoughness", {{"metallicFactor", 0}, {"roughnessFactor", 0.9}}}});
    file.addToScene({{"name", "Roads"}, {"mesh", file.addMesh("Roads", {std::move(mesh)})}});
}

void planEngineFeatures(const ScenePlan& plan, SceneParts& parts) {
    const auto addMeshes = [&](PlannedFile planned, auto fill) {
        parts.push_back({{planned},
                         planned.roughBytes,
                         [fill](BuiltScene& scene, const Progress& progress) -> Result<> {
                             GltfFile gltf;
                             TALUS_TRY(fill(gltf, scene, progress));
                             return scene.writeNext(gltf, progress);
                         }});
    };
    if (plan.hasWater())
        addMeshes({"water.glb", "water", plan.hasInlandWater ? 6e6 : 2e6}, addWater);
    if (plan.hasRoads)
        addMeshes({"roads.glb", "roads", 2e5},
                  [](GltfFile& gltf, const BuiltScene& scene, const Progress&) {
                      addRoads(gltf, scene);
                      return Result<>();
                  });
    if (plan.hasCliffs)
        addMeshes({"cliffs.glb", "cliffs", 2e7},
                  [](GltfFile& gltf, BuiltScene& scene, const Progress&) {
                      return addCliffs(gltf, scene);
                  });
    if (!plan.hasLines) return;
    parts.push_back({{{"lines.json", "lines", 5e5}}, 0, [](BuiltScene& scene, const Progress&) {
                         return scene.folder.writeNext(
                             formatLines(scene.terrain.features, [&](const Station& station) {
                                 const glm::dvec3 at = scene.layout.axes.position(
                                     {station.at.x, station.level, station.at.y});
                                 return glm::round(at * 1e3) / 1e3 + 0.0;
                             }));
                     }});
}

}  // namespace talus::exporting
