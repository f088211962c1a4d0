#include <map>

#include "bench/measure.hpp"
#include "talus/look/golden_angle.hpp"
#include "talus/look/plants/species.hpp"
#include "talus/look/shared_glsl.hpp"
#include "talus/look/textures/foliage.hpp"
#include "talus/look/textures/own_layers.hpp"

namespace talus::bench {
namespace {

/// The least time of each, over a few rounds through them all.
Result<std::vector<double>> leastTimes(Renderer& renderer, const std::vector<Frame>& frames) {
    constexpr int kRounds = 5;
    std::vector<double> least(frames.size(), HUGE_VAL);
    for (int round = 0; round < kRounds; ++round) {
        for (std::size_t i = 0; i < frames.size(); ++i) {
            TALUS_ASSIGN(const double time, frameTime(renderer, frames[i]));
            least[i] = std::min(least[i], time);
        }
    }
    return least;
}

/// A built-in texture as a set of 1024 x 1024.
std::shared_ptr<const TextureSet> textureSetOf(Material pattern) {
    constexpr int kTexels = 1024;
    TextureSet set{{glm::ivec2(kTexels), false},
                   {glm::ivec2(kTexels), false},
                   glm::vec3(glsl::kTextureMean),
                   true};
    resampleRows(colorPlaneOf(pattern), kTexels, false, [&](int y, std::span<const glm::vec4> row) {
        for (int x = 0; x < kTexels; ++x) {
            set.color.set(x, y, row[x]);
            set.surface.set(x, y, {0.25F + row[x].r / 2, 0.25F + row[x].a / 2, 1, 1});
        }
    });
    return std::make_shared<const TextureSet>(std::move(set));
}

/// Each added one has its own textures, and lies in patches that overlap the others.
Frame withMaterials(Frame frame, int count) {
    std::vector<MaterialOptions>& materials = frame.look.ground.materials;
    while (std::ssize(materials) < count) {
        MaterialOptions material = MaterialOptions::named(fmt::format("bench{}", materials.size()));
        material.files.folder = material.id;
        material.amount = 0.15;
        material.grass = 1;  // so that no fewer blades are drawn
        frame.images.textures.emplace_back(
            material.files, textureSetOf(static_cast<Material>(materials.size() % kMaterialCount)));
        materials.push_back(std::move(material));
    }
    return frame;
}

/// A built-in model as the user's would be: the same triangles, with pictures and normal maps.
std::shared_ptr<const Models> asUsersModel(Species species, glm::vec3 color) {
    Model model = generateModel(species);
    std::map<int, std::vector<Model::Vertex>> byPicture;
    for (const Model::Vertex& vertex : model.vertices)
        byPicture[static_cast<int>(vertex.texture.z)].push_back(vertex);
    model.vertices.clear();
    for (const auto& [picture, vertices] : byPicture) {
        Grid<glm::u8vec4> texels = generateFoliage(picture);
        Grid<glm::u8vec4> normals(texels.columns(), texels.rows(), {128, 128, 255, 255});
        for (glm::u8vec4& texel : texels) texel = {texel.r, texel.r, texel.r, texel.a};
        for (Model::Vertex vertex : vertices) {
            vertex.color = {glm::vec3(vertex.color) * glm::mix(glm::vec3(1), color, vertex.color.a),
                            0};
            vertex.texture.z = static_cast<float>(model.materials.size());
            model.vertices.push_back(vertex);
        }
        model.materials.push_back(
            {.color = std::make_shared<const Grid<glm::u8vec4>>(std::move(texels)),
             .normals = std::make_shared<const Grid<glm::u8vec4>>(std::move(normals)),
             .cutoff = picture >= glsl::kSprucePicture ? glsl::kLeafCutoff : 0});
    }
    finishModel(model);
    return std::make_shared<const Models>(Models{std::move(model)});
}

Result<> materialRows(const Request& request, Report& report, Renderer& renderer,
                      const Frame& frame, const std::string& prefix) {
    TALUS_ASSIGN(const auto times, leastTimes(renderer, {frame, withMaterials(frame, 16),
                                                         withMaterials(frame, kMostMaterials)}));
    TALUS_TRY(request.add(
        report, {prefix + "16-materials", times[1], {{"times_six", times[1] / times[0]}}}));
    return request.add(report,
                       {prefix + "32-materials", times[2], {{"times_six", times[2] / times[0]}}});
}

Result<> forestRows(const Request& request, Report& report, Renderer& renderer, Frame ours) {
    ours.look.trees.enabled = ours.look.rocks.enabled = false;
    ours.look.scatters = {{.id = "oaks", .species = Species::Oak, .density = 60, .height = 16}};
    Frame theirs = ours;
    ModelSource& source = theirs.look.scatters[0].model;
    source.path = "oak";
    theirs.images.models.emplace_back(
        source, asUsersModel(Species::Oak, linearFrom(ours.look.trees.color)));
    TALUS_ASSIGN(const auto times, leastTimes(renderer, {ours, theirs}));
    TALUS_ASSIGN(const FrameStats ourStats, renderer.draw(ours));
    TALUS_ASSIGN(const FrameStats theirStats, renderer.draw(theirs));
    return request.add(report, {"ground-own-trees",
                                times[1],
                                {{"times_ours", times[1] / times[0]},
                                 {"triangles", static_cast<double>(theirStats.propTriangles)},
                                 {"our_triangles", static_cast<double>(ourStats.propTriangles)}}});
}

/// Boulders of ten models, on a spiral in front of the camera.
Result<> objectRows(const Request& request, Report& report, Renderer& renderer, const Frame& bare) {
    constexpr int kObjects = 1000;
    constexpr int kModels = 10;
    constexpr double kAheadMetres = 150;
    constexpr double kSpacingMetres = 2;
    Frame furnished = bare;
    for (int i = 0; i < kModels; ++i)
        furnished.images.models.emplace_back(
            ModelSource{fmt::format("models/of/a/library/boulder{}.glb", i)},
            asUsersModel(Species::Boulder, glm::vec3(0.3F)));
    const glm::dvec3 middle = bare.camera.position + kAheadMetres * bare.camera.forward();
    for (int i = 0; i < kObjects; ++i) {
        const double angle = double{kGoldenAngle} * i;
        furnished.look.objects.push_back(
            {.id = fmt::format("boulder{}", i),
             .model = furnished.images.models[i % kModels].first,
             .at = glm::dvec2(middle.x, middle.z) +
                   kSpacingMetres * std::sqrt(i) * glm::dvec2(std::cos(angle), std::sin(angle))});
    }
    TALUS_ASSIGN(const auto times, leastTimes(renderer, {bare, furnished}));
    return request.add(report,
                       {"ground-1000-objects", times[1], {{"added_ms", times[1] - times[0]}}});
}

}  // namespace

Result<> ownAssetRows(const Request& request, Report& report, Renderer& renderer, const Frame& air,
                      const Frame& ground) {
    const auto balanced = [](Frame frame) {
        frame.look.render = {};
        return frame;
    };
    TALUS_TRY(materialRows(request, report, renderer, balanced(air), ""));
    TALUS_TRY(materialRows(request, report, renderer, balanced(ground), "ground-"));
    TALUS_TRY(forestRows(request, report, renderer, balanced(ground)));
    return objectRows(request, report, renderer, balanced(ground));
}

}  // namespace talus::bench
