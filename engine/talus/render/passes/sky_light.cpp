#include "talus/render/passes/sky_light.hpp"

#include "talus/look/shading/cloudscape.hpp"
#include "talus/look/shading/land_light.hpp"

namespace talus {
namespace {

void uploadAllRound(const Grid<glm::vec3>& light, gpu::Texture& texture) {
    const glm::ivec2 size(light.columns(), light.rows());
    if (texture.size() != size) texture = gpu::Texture({gpu::kRgb9E5, size, GL_LINEAR, GL_REPEAT});
    texture.upload({.size = size}, light.begin());
}

}  // namespace

void SkyLight::update(const Frame& frame, HeightRange land) {
    const Look& look = frame.look;
    if (const auto wanted = SkyConditions::of(look, land);
        std::exchange(conditions_, wanted) != wanted) {
        if (!atmosphere_ || atmosphere_->haze() != wanted.haze) atmosphere_.emplace(wanted.haze);
        aboveClouds_ = lightAboveClouds(*atmosphere_, wanted);
        exposedFor_.reset();
    }
    if (std::exchange(panorama_, frame.images.sky) != frame.images.sky) {
        if (panorama_) uploadAllRound(*panorama_, skybox_);
        exposedFor_.reset();
    }
    const Deck deck = Deck::over(look.clouds, frame.camera.position.y);
    const std::tuple wanted(deck, look.sky.imageRotation, look.render.exposure);
    if (std::exchange(exposedFor_, wanted) == wanted) return;
    light_ = exposedDaylight(aboveClouds_.copy(), look, deck, panorama_.get());
    uploadAllRound(light_.sky, sky_);
    uploadAllRound(light_.haze, haze_);
}

void SkyLight::adapt(PassContext& context) {
    constexpr float kShareEachFrame = 0.2F;
    const Frame& frame = context.frame;
    const RenderOptions& options = frame.look.render;
    if (!options.lighting || !options.terrain) return;
    const float wanted = adaptedExposure(
        meter(context.terrain.drawable().terrain, context.seen, frame.look.sun.keyLight()));
    adapted_ = frame.temporalMode == TemporalMode::Reproject
                   ? glm::mix(adapted_, wanted, kShareEachFrame)
                   : wanted;
    context.view.uExposure = std::pow(adapted_, static_cast<float>(options.adaptation));
}

void SkyLight::prepare(PassContext& context, glsl::Scene& scene) {
    const Frame& frame = context.frame;
    update(frame, context.terrain.drawable().terrain.range);
    setLight(light_, scene);
    scene.uSkyboxTurn = static_cast<float>(frame.look.sky.imageRotation / 360);
    scene.uSkyboxGain = static_cast<float>(std::exp2(frame.look.render.exposure));
    context.textures.insert(
        context.textures.end(),
        {{"uSkyMap", frame.images.sky ? &skybox_ : &sky_}, {"uHazeMap", &haze_}});
    adapt(context);
}

}  // namespace talus
