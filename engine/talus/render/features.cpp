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

FeatureSet featuresOf(const Frame& frame, const Terrain& terrain, bool submerged, bool software) {
    const SceneLook& look = frame.look;
    const bool physical = isPhysical(frame);
    const bool water = physical && look.showsSea();
    const bool shadows = look.shadows.enabled && !hasOwnHeights(frame) && look.render.terrain &&
                         look.sun.keyLight().y > -0.1 &&
                         ((physical && look.render.lighting) || frame.view == View::Cascades);

    const bool open = !terrain.endless() && !look.render.block;
    const bool surrounded = open && look.render.surroundings && physical && look.render.terrain &&
                            !frame.pipeline && !frame.lodCamera &&
                            !(water && endsInSea(*terrain.heights, look.sea.level));
    const bool draft = look.render.quality == Quality::Draft;
    const bool sky = physical && look.sky.enabled;

    using namespace feature;
    FeatureSet features;
    for (const auto& [each, on] : std::initializer_list<std::pair<FeatureSet, bool>>{
             {kSoftwareDriver, software},
             {kMarked, terrain.features != VectorFeatures()},
             {kSoftware, software && look.render.quality != Quality::High},
             {kDraft, draft},
             {kSummer, look.weather == WeatherOptions()},
             {kDaytime, look.sun.direction().y > 0},
             {kDisplaced, isDisplaced(frame)},
             {kSurroundings, surrounded},
             {kCirrus, sky && look.sky.cirrus > 0},
             {kMist, sky && !draft && look.sky.mist > 0},
             {kShafts, sky && shadows && !draft},
             {kObjects, shadows && !frame.objects.empty()},
             {kVolumes,
              physical && !submerged &&
                  (look.clouds.enabled || (sky && !draft && (look.sky.mist > 0 || shadows)))},
             {kLighting, look.render.lighting},
             {kTexturing, look.render.texturing},
             {kOcclusion, look.render.occlusion},
             {kErosion, terrain.erosion != nullptr && !terrain.endless()},
             {kBiomes, terrain.climate != nullptr},
             {kSky, look.sky.enabled},
             {kSkybox, frame.images.sky != nullptr},
             {kShadows, shadows},
             {kClouds, physical && look.clouds.enabled},
             {kSea, water},
             {kUnderwater, submerged},
             {kEdgeMarked, frame.marksEdge && !terrain.endless()},
             {kEndless, terrain.endless()},
             {kFadedEdge, open && !look.render.surroundings},
             {kImagery,
              terrain.picture() != nullptr || (frame.images.imagery && !terrain.endless())},

             {kInlandWater, terrain.features.water != nullptr},
             {kMirrorsLand, look.water.reflections},
             {kRoads, terrain.features.roads != nullptr},
             {kPainted, terrain.paint != nullptr},
             {kOwnMaterials, !look.ground.added().empty() || !frame.images.textures.empty()},
             {kLandformLimits, look.ground.hasLandformLimits()},
             {kFoam, look.water.foam},
             {kReflection, water && !submerged && look.water.reflections}}) {
        if (on) features = features | each;
    }
    assert(isPossible(features));
    return features;
}

}  // namespace talus
