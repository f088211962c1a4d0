#include "talus/render/features.hpp"

#include "talus/lod/surroundings.hpp"
#include "talus/render/surface_pipeline.hpp"

namespace talus {

bool showsData(View view) {
    return view != View::Shaded && view != View::Wireframe && view != View::Lod;
}

bool hasOwnHeights(const Frame& frame) {
    return frame.pipeline && frame.pipeline->shadersWithOwnHeights() != nullptr;
}

bool isPhysical(const Frame& frame) {
    return frame.view == View::Shaded && frame.look.render.shading == Shading::Physical &&
           !hasOwnHeights(frame);
}

bool isDisplaced(const Frame& frame) {
    return frame.look.ground.displacement > 0 && frame.look.render.shading == Shading::Physical &&
           frame.view != View::Error && !frame.pipeline && !frame.flat;
}

int passesOfStill(const Frame& frame) {
    return isPhysical(frame) && frame.look.render.quality != Quality::Draft ? 4 : 1;
}

int samplesPerSide(const Frame& frame) {
    const RenderOptions& options = frame.look.render;
    return showsData(frame.view)
               ? 1
               : std::max(options.supersample, options.quality == Quality::High ? 2 : 1);
}

gpu::ShaderLibrary::Defines featuresOf(const Frame& frame, const Terrain& terrain,
                                       glsl::Scene& scene, bool software) {
    const SceneLook& look = frame.look;
    const glm::dvec3 eye = frame.camera.position;
    const bool physical = isPhysical(frame);
    const bool water = physical && look.showsSea();
    const bool submerged = water && eye.y < look.sea.level + scene.waveSurface({eye.x, eye.z}, 0).x;
    const bool shadows = look.shadows.enabled && !hasOwnHeights(frame) && look.render.terrain &&
                         scene.uSunDirection.y > -0.1 &&
                         ((physical && look.render.lighting) || frame.view == View::Cascades);

    const bool open = !terrain.endless() && !look.render.block;
    const bool surrounded = open && look.render.surroundings && physical && look.render.terrain &&
                            !frame.pipeline && !frame.lodCamera &&
                            !(water && endsInSea(*terrain.heights, look.sea.level));
    const bool draft = look.render.quality == Quality::Draft;
    const bool sky = physical && look.sky.enabled;

    gpu::ShaderLibrary::Defines features{
        fmt::format("VIEW_{}", kViewNames[static_cast<int>(frame.view)])};
    for (const auto& [name, on] : std::initializer_list<std::pair<const char*, bool>>{
             {"SOFTWARE", software && look.render.quality != Quality::High},
             {"DRAFT", draft},
             {"DISPLACED", isDisplaced(frame)},
             {"SURROUNDINGS", surrounded},
             {"CIRRUS", sky && look.sky.cirrus > 0},
             {"MIST", sky && !draft && look.sky.mist > 0},
             {"SHAFTS", sky && shadows && !draft},
             {"OBJECTS", shadows && !frame.objects.empty()},
             {"VOLUMES",
              physical && !submerged &&
                  (look.clouds.enabled || (sky && !draft && (look.sky.mist > 0 || shadows)))},
             {"LIGHTING", look.render.lighting},
             {"TEXTURING", look.render.texturing},
             {"OCCLUSION", look.render.occlusion},
             {"EROSION", terrain.erosion != nullptr},
             {"BIOMES", terrain.climate != nullptr},
             {"SKY", look.sky.enabled},
             {"SKYBOX", frame.images.sky != nullptr},
             {"SHADOWS", shadows},
             {"CLOUDS", physical && look.clouds.enabled},
             {"WATER", water},
             {"UNDERWATER", submerged},
             {"ENDLESS", terrain.endless()},
             {"FADED_EDGE", open && !look.render.surroundings},
             {"IMAGERY",
              terrain.picture() != nullptr || (frame.images.imagery && !terrain.endless())},

             {"INLAND_WATER", terrain.features.water != nullptr},
             {"MIRRORS_LAND", look.water.reflections},
             {"ROADS", terrain.features.roads != nullptr},
             {"PAINTED", terrain.paint != nullptr},
             {"FOAM", look.water.foam},
             {"REFLECTION", water && !submerged && look.water.reflections}}) {
        if (on) features.emplace_back(name);
    }
    return features;
}

}  // namespace talus
