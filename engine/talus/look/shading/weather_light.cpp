#include "talus/look/shading/weather_light.hpp"

#include "talus/look/shading/cloudscape.hpp"

namespace talus {
namespace {

using glm::vec3;

float luminanceOf(vec3 light) {
    return glm::dot(light, vec3(0.2126F, 0.7152F, 0.0722F));
}

/// The exposure that a photographer would choose. Like the eye, it makes up for only part of the
/// dusk.
float autoExposure(const Daylight& light, vec3 keyLight) {
    constexpr float kAdaptation = 0.6F;
    constexpr float kAtNoon = 2.2F;
    constexpr float kDarkest = 1e-3F;
    const vec3 lit = light.skylight + (1 - 0.75F * light.overcast) * light.sunlight *
                                          (0.1F + 0.8F * std::max(keyLight.y, 0.0F));
    return kAtNoon * std::pow(luminanceOf(lit) + kDarkest, -kAdaptation);
}

/// Under a deck, the air and the land are lit by its grey underside.
void coverWith(Deck deck, vec3 keyLight, Daylight& light) {
    constexpr vec3 kGrey(0.92F, 1, 1.12F);
    constexpr float kSideShare = 0.42F;    // as such a sky is brightest overhead
    constexpr float kHiddenBelow = 0.12F;  // the rise under which no gap in it shows
    const vec3 irradiance =
        kGrey * deck.transmittance *
        luminanceOf(light.skylight + light.cloudSunlight * std::max(keyLight.y, 0.0F));
    const vec3 grey = irradiance / glsl::kPi;
    for (int row = 0; row < Daylight::kRows; ++row) {
        const float low =
            1 - glm::smoothstep(kHiddenBelow, 3 * kHiddenBelow, daylightDirection(0, row).y);
        for (vec3& haze : light.haze.row(row)) haze = glm::mix(haze, grey, deck.share);
        for (vec3& sky : light.sky.row(row)) sky = glm::mix(sky, grey, deck.share * low);
    }
    light.skylight = glm::mix(light.skylight, irradiance, deck.share);
    light.sideSkylight *= 1 - deck.share;
    light.sideSkylight[0] += deck.share * kSideShare * irradiance;
    light.overcast = deck.share;
}

}  // namespace

SkyConditions SkyConditions::of(const Look& look, HeightRange land) {
    const float altitude =
        std::clamp(std::round((land.min + land.max) / 400) * 200, 200.0F, 4000.0F);
    return {look.sun, look.sky.haze, altitude,
            static_cast<float>(std::min(look.clouds.altitude + look.clouds.thickness / 2, 12e3))};
}

Deck Deck::over(const CloudOptions& clouds, double eyeHeight) {
    constexpr double kDeckShare = 0.3;  // of the layer's thickness
    constexpr double kAsymmetry = 0.86;
    const double depth = kDeckShare * clouds.thickness;
    const double share = glm::smoothstep(0.5, 0.88, clouds.coverage) *
                         (1 - glm::smoothstep(clouds.altitude, clouds.altitude + depth, eyeHeight));
    if (!clouds.enabled || share == 0) return {};
    // The two-stream estimate for a layer that absorbs nothing (Bohren, 1987).
    const double tau = glsl::kDensestCloud * clouds.density * clouds.density * depth;
    return {static_cast<float>(share), static_cast<float>(1 / (1 + (1 - kAsymmetry) * tau / 2))};
}

Daylight lightAboveClouds(const Atmosphere& atmosphere, const SkyConditions& conditions) {
    // Far brighter than the real moon, and as blue as dim light looks to the eye.
    constexpr vec3 kMoonlight = 1.6e-2F * vec3(0.62F, 0.88F, 1.3F);
    constexpr float kStarlight = 1.2e-2F;
    const auto lightFrom = [&](vec3 direction) {
        return atmosphere.daylight(direction, conditions.altitude, conditions.cloudAltitude);
    };
    Daylight light = lightFrom(conditions.sun.direction());
    light.starlight = kStarlight;
    if (const auto share = static_cast<float>(conditions.sun.moonlight()); share > 0) {
        Daylight moon = lightFrom(conditions.sun.keyLight());
        moon.scale(share * kMoonlight);
        for (std::size_t i = 0; i < light.sky.size(); ++i) {
            light.sky[i] += moon.sky[i];
            light.haze[i] += moon.haze[i];
        }
        light.sunlight = moon.sunlight;
        light.cloudSunlight = moon.cloudSunlight;
        light.gatherSkylight();
    }
    return light;
}

Daylight exposedDaylight(Daylight light, const Look& look, Deck deck, const Panorama* panorama) {
    if (deck.share > 0 && panorama == nullptr) coverWith(deck, look.sun.keyLight(), light);
    const float automatic = autoExposure(light, look.sun.keyLight());
    if (panorama != nullptr) lightFromPanorama(*panorama, look.sky.imageRotation, automatic, light);
    light.scale(vec3(automatic * static_cast<float>(std::exp2(look.render.exposure))));
    return light;
}

}  // namespace talus
