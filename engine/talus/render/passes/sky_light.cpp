#include "talus/render/passes/sky_light.hpp"

namespace talus {
namespace {

gpu::Texture allRound(const Grid<glm::vec3>& light) {
    return gpu::Texture({gpu::kRgb16F, {light.columns(), light.rows()}, GL_LINEAR, GL_REPEAT},
                        light.begin());
}

}  // namespace

void SkyLight::update(const Key& key) {
    if (!atmosphere_ || atmosphere_->haze() != key.sky.haze) atmosphere_.emplace(key.sky.haze);
    const glm::vec3 sun = key.sun.direction();
    Daylight daylight = atmosphere_->daylight(sun, key.altitude);
    const float automatic = autoExposure(daylight, sun);
    if (key.panorama) {
        lightFromPanorama(*key.panorama, key.sky.imageRotation, automatic, daylight);
        if (!key_ || key_->panorama != key.panorama) skybox_ = allRound(*key.panorama);
    }

    // Exposing the light at its source keeps everything after it within the range of half floats.
    const float exposure = automatic * static_cast<float>(std::exp2(key.exposure));
    for (Grid<glm::vec3>* map : {&daylight.sky, &daylight.haze}) {
        for (glm::vec3& light : *map) light *= exposure;
    }
    sunlight_ = exposure * daylight.sunlight;
    skylight_ = exposure * daylight.skylight;
    sky_ = allRound(daylight.sky);
    haze_ = allRound(daylight.haze);
    key_ = key;
}

void SkyLight::prepare(PassContext& context, glsl::Scene& scene) {
    const Frame& frame = context.frame;
    // The sky is that of the land's own altitude and not the camera's. It then holds still in
    // flight, and a wide overview does not look out on black space.
    const HeightRange land = context.terrain.drawable().terrain.range;
    const float altitude =
        std::clamp(std::round((land.min + land.max) / 400) * 200, 200.0F, 4000.0F);
    const Key key{frame.look.sun, frame.look.sky, frame.look.render.exposure, altitude,
                  frame.images.sky};
    if (key != key_) update(key);

    scene.uSunlight = sunlight_;
    scene.uSkylight = skylight_;
    scene.uSkyboxTurn = static_cast<float>(frame.look.sky.imageRotation / 360);
    scene.uSkyboxGain = static_cast<float>(std::exp2(key.exposure));
    context.textures.insert(
        context.textures.end(),
        {{"uSkyMap", frame.images.sky ? &skybox_ : &sky_}, {"uHazeMap", &haze_}});
}

}  // namespace talus
