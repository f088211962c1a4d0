#include "talus/render/passes/sky_light.hpp"

#include "talus/look/shading/land_light.hpp"

namespace talus {
namespace {

gpu::Texture allRound(const Grid<glm::vec3>& light) {
    return gpu::Texture({gpu::kRgb16F, {light.columns(), light.rows()}, GL_LINEAR, GL_REPEAT},
                        light.begin());
}

}  // namespace

void SkyLight::update(const Key& key) {
    if (!atmosphere_ || atmosphere_->haze() != key.sky.haze) atmosphere_.emplace(key.sky.haze);
    const Daylight daylight =
        exposedDaylight(*atmosphere_, key.sun.direction(), key.altitude, key.panorama.get(),
                        key.sky.imageRotation, key.exposure);
    if (key.panorama && (!key_ || key_->panorama != key.panorama))
        skybox_ = allRound(*key.panorama);
    sunlight_ = daylight.sunlight;
    skylight_ = daylight.skylight;
    sideSkylight_ = daylight.sideSkylight;
    sky_ = allRound(daylight.sky);
    haze_ = allRound(daylight.haze);
    key_ = key;
}

void SkyLight::prepareBounce(PassContext& context) {
    const DrawableTerrain& drawable = context.terrain.drawable();
    const std::pair wanted(context.frame.look.sun, drawable.shown->centre);
    if (bouncingWorld_.lock() != drawable.world || bouncedFor_ != wanted) {
        const Grid<glm::vec3> around = sunlightAround(*drawable.shown, wanted.first.direction());
        sunlightAround_ =
            gpu::Texture({gpu::kRgb16F, {around.columns(), around.rows()}}, around.begin());
        bouncingWorld_ = drawable.world;
        bouncedFor_ = wanted;
    }
    context.textures.emplace_back("uSunlightAround", &sunlightAround_);
}

void SkyLight::adapt(PassContext& context) {
    constexpr float kShareEachFrame = 0.2F;
    const Frame& frame = context.frame;
    const RenderOptions& options = frame.look.render;
    if (!options.lighting || !options.terrain) return;
    const float wanted =
        adaptedExposure(meter(context.terrain.drawable().terrain, frame.camera,
                              1.0 * frame.size.x / frame.size.y, frame.look.sun.direction()));
    adapted_ = frame.temporalMode == TemporalMode::Reproject
                   ? glm::mix(adapted_, wanted, kShareEachFrame)
                   : wanted;
    context.view.uExposure = std::pow(adapted_, static_cast<float>(options.adaptation));
}

void SkyLight::prepare(PassContext& context, glsl::Scene& scene) {
    const Frame& frame = context.frame;
    const float altitude = skyAltitude(context.terrain.drawable().terrain.range);
    const Key key{frame.look.sun, frame.look.sky, frame.look.render.exposure, altitude,
                  frame.images.sky};
    if (key != key_) update(key);

    scene.uSunlight = sunlight_;
    scene.uSkylight = skylight_;
    scene.uSideSkylight = sideSkylight_[0];
    scene.uEastSkylight = sideSkylight_[1];
    scene.uSouthSkylight = sideSkylight_[2];
    scene.uSkyboxTurn = static_cast<float>(frame.look.sky.imageRotation / 360);
    scene.uSkyboxGain = static_cast<float>(std::exp2(key.exposure));
    context.textures.insert(
        context.textures.end(),
        {{"uSkyMap", frame.images.sky ? &skybox_ : &sky_}, {"uHazeMap", &haze_}});
    prepareBounce(context);
    adapt(context);
}

}  // namespace talus
