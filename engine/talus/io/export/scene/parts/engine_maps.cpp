// The land for an engine: heights, weights and colour, each as that engine takes them.

#include <bit>

#include "talus/core/parallel.hpp"
#include "talus/io/export/maps/map_layers.hpp"
#include "talus/io/export/scene/scene.hpp"
#include "talus/look/ground_finish.hpp"

namespace talus::exporting {
namespace {

constexpr double kHighestCode = 65535;

/// The materials at one point. The weights sum to exactly 255.
struct Blend {
    std::array<std::uint8_t, kMaterialCount> weights{};
    glm::u8vec2 plants{};  ///< How much grass, and how much forest.
    Color tint{};          ///< The ground's colour over the mean of its materials' own.
};

/// The world x and z of a picture's texel, if its corner texels lie on a window's corner samples.
glm::dvec2 worldOfTexel(const BuiltScene& scene, Window window, glm::ivec2 texels,
                        glm::ivec2 texel) {
    const glm::dvec2 sample = glm::dvec2(window.first) + glm::dvec2(texel) *
                                                             glm::dvec2(window.samples - 1) /
                                                             glm::dvec2(texels - 1);
    return scene.heights->worldAt(glm::min(sample, glm::dvec2(scene.layout.samples - 1)));
}

Result<Grid<Blend>> blendsOver(const BuiltScene& scene, Window window, glm::ivec2 texels,
                               const Progress& progress) {
    const GroundCover ground(scene.terrain, scene.project.sceneLook(), scene.files.look);
    const glsl::Scene rules =
        sceneOf(scene.project.sceneLook(), scene.files.look, scene.terrain, 0);
    const bool tinted = scene.target() == ExportTarget::Godot;
    Grid<Blend> blends(texels.x, texels.y);
    TALUS_TRY(forEachRowOf(texels.y, progress, [&](int row) {
        for (int column = 0; column < texels.x; ++column) {
            const glsl::Scene::Cover cover = ground.at(
                worldOfTexel(scene, window, texels, {column, row}), scene.heights->meanCell());
            Blend blend{.plants = glm::u8vec2(bytesOf({cover.blades, cover.forest, 0, 0}))};
            glm::vec3 plain(1e-4F);
            float total = 0;
            long given = 0;
            for (int i = 0; i < kMaterialCount; ++i) {
                total += cover.weights[i];
                const long upToHere = i + 1 == kMaterialCount
                                          ? 255
                                          : std::clamp(std::lround(255 * total), given, 255L);
                blend.weights[i] =
                    static_cast<std::uint8_t>(upToHere - std::exchange(given, upToHere));
                plain += cover.weights[i] * glm::vec3(rules.uMaterialColors[i]);
            }
            if (tinted) blend.tint = colorFrom(cover.color / plain);
            blends(column, row) = blend;
        }
    }));
    return blends;
}

/// Terrain3D's bit field, which it keeps in a float: the strongest material, the next, and the
/// share of the next.
float controlOf(const Blend& blend) {
    constexpr int kBaseShift = 27;
    constexpr int kOverlayShift = 22;
    constexpr int kBlendShift = 14;
    auto weights = blend.weights;
    const auto takeStrongest = [&] {
        auto* const strongest = std::ranges::max_element(weights);
        return std::pair<std::uint32_t, std::uint32_t>(strongest - weights.data(),
                                                       std::exchange(*strongest, 0));
    };
    const auto [base, most] = takeStrongest();
    const auto [overlay, next] = takeStrongest();
    return std::bit_cast<float>(base << kBaseShift | overlay << kOverlayShift |
                                255 * next / (most + next) << kBlendShift);
}

Result<> writeExrAside(BuiltScene& scene, Image picture, const Progress& progress) {
    return scene.folder.writeAside(
        [picture = std::move(picture), progress] { return exrOf(picture, progress.aside()); });
}

Result<> writeWeights(BuiltScene& scene, Window window, const Progress& progress) {
    const ExportTarget target = scene.target();
    const glm::ivec2 texels = window.samples - (target == ExportTarget::Unity ? 1 : 0);
    TALUS_ASSIGN(Grid<Blend> made, blendsOver(scene, window, texels, progress));
    const auto blends = std::make_shared<const Grid<Blend>>(std::move(made));
    // A picture of the bytes that `part` takes from each blend.
    const auto write = [&](auto part) {
        using Bytes = decltype(part(Blend{}));
        const auto texel = [blends, part](int x, int y) {
            return glm::vec<Bytes::length(), float>(part((*blends)(x, y))) / 255.0F;
        };
        return scene.folder.writePngAside(imageOf<Bytes::length()>(texels, texel), progress);
    };
    if (target == ExportTarget::Godot) {
        TALUS_TRY(writeExrAside(
            scene,
            imageOf<1>(texels,
                       [blends](int x, int y) { return glm::vec1(controlOf((*blends)(x, y))); }),
            progress));
        // An alpha of a half leaves the roughness as it is.
        TALUS_TRY(write([](const Blend& b) {
            return glm::u8vec4(b.tint.red, b.tint.green, b.tint.blue, 128);
        }));
    }
    if (target == ExportTarget::Unity) {
        static_assert(kMaterialCount == 6);
        TALUS_TRY(write([](const Blend& b) {
            return glm::u8vec4(b.weights[0], b.weights[1], b.weights[2], b.weights[3]);
        }));
        TALUS_TRY(
            write([](const Blend& b) { return glm::u8vec4(b.weights[4], b.weights[5], 0, 0); }));
    }
    for (int i = 0; target == ExportTarget::Unreal && i < kMaterialCount; ++i)
        TALUS_TRY(write([i](const Blend& b) { return glm::u8vec1(b.weights[i]); }));
    for (const int i : {0, 1})
        TALUS_TRY(write([i](const Blend& b) { return glm::u8vec1(b.plants[i]); }));
    return {};
}

Result<> writeColor(BuiltScene& scene, Window window, const Progress& progress) {
    const glm::ivec2 texels = scene.layout.texelsOver(window);
    const GroundFinish finish(scene.terrain, scene.project.sceneLook(), scene.files.look,
                              scene.layout.texelMetres());
    const auto colors = std::make_shared<Grid<Color>>(texels.x, texels.y);
    TALUS_TRY(finish.bake(scene.texelLattice(window, texels), progress,
                          [&](glm::ivec2 texel, const GroundFinish::Point& point) {
                              (*colors)(texel.x, texel.y) = colorFrom(point.albedo);
                          }));
    return scene.folder.writeAside(
        [colors, progress] { return pngOf(imageOf(*colors), progress.aside()); });
}

/// The heights of the lowest and highest code.
glm::dvec2 codeRange(const Terrain& terrain) {
    return {terrain.range.min,
            terrain.range.span() > 0 ? terrain.range.max : terrain.range.min + 1};
}

/// The numbers that place a tile's heights in the engine.
Json describeTile(const BuiltScene& scene, const ExportTile& tile) {
    const SceneLayout& layout = scene.layout;
    const glm::dvec2 range = codeRange(scene.terrain);
    const double step = (range.y - range.x) / kHighestCode;
    const auto corner = [&](glm::ivec2 sample, double height) {
        const glm::dvec2 world = scene.heights->worldAt(sample);
        return layout.axes.position({world.x, height, world.y});
    };
    Json described{{"suffix", tile.suffix}, {"samples", jsonOf(tile.window.samples)}};
    if (scene.target() == ExportTarget::Unreal) {
        // A code is 1/128 of the Z scale, and the middle one is at the actor.
        constexpr double kCodesPerUnit = 128;
        described["position"] = jsonOf(corner(tile.window.first, range.x + 32768 * step));
        described["scale"] =
            jsonOf(glm::dvec3(layout.cell(), step * kCodesPerUnit) * layout.axes.unitsPerMetre());
    } else if (scene.target() == ExportTarget::Unity) {
        // Unity divides by 65536, so the highest code falls just short of the terrain's height.
        const glm::dvec2 size = layout.cell() * glm::dvec2(tile.window.samples - 1);
        described["position"] =
            jsonOf(corner({tile.window.first.x, tile.window.last().y}, range.x));
        described["size"] = {size.x, step * (kHighestCode + 1), size.y};
    } else {
        // The importer takes whole metres, and goes down to the region that they lie in.
        const double spacing = layout.cell().x * layout.axes.scale.x;
        const glm::dvec2 first(tile.window.first);
        described["import_position"] = jsonOf(glm::ivec2(glm::ceil(first * spacing * (1 + 1e-5))));
        described["vertex_spacing"] = spacing;
        described["region_size"] = layout.regionSize;
    }
    return described;
}

Result<> writeHeights(BuiltScene& scene, const ExportTile& tile, const Progress& progress) {
    const ExportTarget target = scene.target();
    const Terrain land{.heights = scene.heights};
    const glm::dvec2 range = target == ExportTarget::Godot
                                 ? glm::dvec2(0, 1 / scene.layout.axes.scale.y)
                                 : codeRange(scene.terrain);
    const Image image = imageOf(mapLayers(MapKind::Height, land, scene.project, {}, range)[0],
                                scene.layout.samples, tile.window, target == ExportTarget::Unity);
    scene.manifest["tiles"].push_back(describeTile(scene, tile));
    if (target == ExportTarget::Unreal) return scene.folder.writePngAside(image, progress);
    if (target == ExportTarget::Godot) return writeExrAside(scene, image, progress);
    TALUS_ASSIGN(StagedFile * file, scene.folder.next());
    return writeRaw(image, false, *file, progress);
}

std::vector<PlannedFile> weightFiles(ExportTarget target, const ExportTile& tile) {
    const double samples = areaOf(tile.window.samples);
    const auto named = [&](std::string_view stem, std::string_view extension = "png") {
        return fmt::format("{}{}.{}", stem, tile.suffix, extension);
    };
    std::vector<PlannedFile> files;
    if (target == ExportTarget::Godot)
        files = {{named("control", "exr"), "control", 1.5 * samples},
                 {named("tint"), "tint", samples}};
    if (target == ExportTarget::Unity)
        files = {{named("splat0"), "splat", 0.6 * samples},
                 {named("splat1"), "splat", 0.3 * samples}};
    for (int i = 0; target == ExportTarget::Unreal && i < kMaterialCount; ++i)
        files.push_back(
            {named(fmt::format("weight_{}", kMaterialNames[i])), "weight", 0.15 * samples});
    for (const char* stem : {"density_grass", "density_forest"})
        files.push_back({named(stem), "density", 0.2 * samples});
    return files;
}

/// A mask is a 16-bit PNG, and heights and fields are an EXR of their own values.
Result<> writeNamedOutput(BuiltScene& scene, const NamedMap& map, bool asPng, Window window,
                          const Progress& progress) {
    const auto sampleOf = [&scene, window](int x, int y) {
        return scene.terrain.heights->sampleAt(worldOfTexel(scene, window, window.samples, {x, y}));
    };
    const auto colorAt = [&map, sampleOf](int x, int y) {
        return bilinear<glm::dvec4>(*map.colors, sampleOf(x, y)) / 255.0;
    };
    const auto valueAt = [&map, sampleOf](int x, int y) {
        return glm::dvec1(bilinear(map.field->metres, sampleOf(x, y)));
    };
    Image image =
        map.colors ? imageOf<4>(window.samples, colorAt) : imageOf<1>(window.samples, valueAt);
    image.pngBits = map.colors ? 8 : 16;
    return asPng ? scene.folder.writePngAside(image, progress)
                 : writeExrAside(scene, image, progress);
}

}  // namespace

void planEngineMaps(const ScenePlan& plan, SceneParts& parts) {
    const ExportTarget target = plan.target();
    const auto addColor = [&](const ExportTile& tile) {
        const double texels = areaOf(plan.layout.texelsOver(tile.window));
        parts.push_back({{{"color" + tile.suffix + ".png", "color", 1.3 * texels}},
                         texels,
                         [tile](BuiltScene& scene, const Progress& progress) {
                             return writeColor(scene, tile.window, progress);
                         }});
    };
    if (target != ExportTarget::Unity) addColor({.window = plan.layout.whole()});
    for (const ExportTile& tile : plan.layout.tiles) {
        if (target == ExportTarget::Unity) addColor(tile);
        const double samples = areaOf(tile.window.samples);
        const auto [extension, bytes] = target == ExportTarget::Unreal  ? std::pair(".png", 1.2)
                                        : target == ExportTarget::Unity ? std::pair(".raw", 2.0)
                                                                        : std::pair(".exr", 7.0);
        parts.push_back({{{"height" + tile.suffix + extension, "heights", bytes * samples}},
                         samples / 5,
                         [tile](BuiltScene& scene, const Progress& progress) {
                             return writeHeights(scene, tile, progress);
                         }});
        parts.push_back({weightFiles(target, tile), samples,
                         [tile](BuiltScene& scene, const Progress& progress) {
                             return writeWeights(scene, tile.window, progress);
                         }});
    }
}

void planNamedOutputs(const ScenePlan& plan, SceneParts& parts) {
    std::size_t index = 0;
    for (const auto& [id, wire] : Plan(plan.project.terrain, plan.files.terrain).namedOutputs()) {
        const bool asPng = wire.type == PortType::Mask || wire.type == PortType::Color;
        for (const ExportTile& tile : plan.layout.tiles) {
            const double samples = areaOf(tile.window.samples);
            parts.push_back(
                {{{fmt::format("output_{}{}.{}", id, tile.suffix, asPng ? "png" : "exr"), "output",
                   (asPng ? 1 : 7) * samples}},
                 samples / 4,
                 [index, asPng, tile](BuiltScene& scene, const Progress& progress) {
                     return writeNamedOutput(scene, scene.terrain.named[index], asPng, tile.window,
                                             progress);
                 }});
        }
        ++index;
    }
}

}  // namespace talus::exporting
