#include "talus/render/programs.hpp"

#include "talus/render/feature_set.hpp"
#include "talus/render/frame.hpp"

namespace talus {
namespace {

using Stages = gpu::ShaderLibrary::Stages;

std::vector<Stages> everyProgram() {
    std::vector<Stages> all{
        {"terrain/wall.vert", "terrain/wall.tesc", "terrain/wall.tese", "terrain/surface.frag"},
        {"terrain/surroundings.vert", "terrain/surroundings.tesc", "terrain/surroundings.tese",
         "terrain/surface.frag"},
        {"terrain/patch.vert", "water/water.tesc", "water/water.tese", "water/water_depth.frag"},
        {"plants/impostor.vert", "plants/impostor.frag"},
        {"plants/impostor_bake.vert", "plants/impostor_bake.frag"},
        {"plants/prop_mesh.vert", "plants/prop_mesh.frag"},
        {"plants/tufts.vert", "plants/tufts.frag"},
        {"plants/grass.vert", "plants/grass.frag"},
        {"water/spray.vert", "water/spray.frag"},
        {"objects/object.vert", "objects/object.frag"},
        {"objects/object.vert", "terrain/depth_only.frag"}};
    for (const char* pixels :
         {"terrain/surface.frag", "terrain/depth_only.frag", "terrain/holed_surface.frag",
          "terrain/holed_depth.frag", "terrain/wireframe.frag"})
        all.push_back(
            {"terrain/terrain.vert", "terrain/terrain.tesc", "terrain/terrain.tese", pixels});
    // Every other fragment shader covers the screen.
    for (const EmbeddedFile& file : shaderFiles()) {
        if (file.name.ends_with(".frag") && std::ranges::none_of(all, [&](const Stages& stages) {
                return stages.back() == file.name;
            }))
            all.push_back({"post/screen.vert", file.name});
    }
    return all;
}

}  // namespace

std::vector<gpu::ShaderLibrary::Variant> programsForGpu() {
    std::vector<gpu::ShaderLibrary::Variant> variants;
    for (const FeatureSet kind :
         {FeatureSet(), feature::kDraft, feature::kEndless, feature::kDraft | feature::kEndless}) {
        for (const Stages& stages : everyProgram()) {
            for (const FeatureSet features : everyMixtureFor(stages, false)) {
                if ((features & (feature::kDraft | feature::kEndless)) != kind) continue;
                const gpu::ShaderLibrary::Defines defines = definesFor(stages, features);
                if (stages.back() != "ground/debug_view.frag") {
                    variants.emplace_back(stages, defines);
                    continue;
                }
                for (auto view = static_cast<std::size_t>(View::Lod); view < kViewNames.size();
                     ++view)
                    variants.emplace_back(stages, defines)
                        .second.push_back(fmt::format("VIEW_{}", kViewNames[view]));
            }
        }
    }
    std::stable_partition(variants.begin(), variants.end(),
                          [](const gpu::ShaderLibrary::Variant& variant) {
                              return variant.first.back() != "ground/debug_view.frag";
                          });
    return variants;
}

}  // namespace talus
