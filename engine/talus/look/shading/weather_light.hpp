#pragma once

#include "talus/look/look.hpp"
#include "talus/look/shading/atmosphere.hpp"

/// From the light of the bare atmosphere to that of a look: the moon, a deck of cloud, the user's
/// sky and the exposure.
namespace talus {

/// All that decides the light above the clouds.
struct SkyConditions {
    SunOptions sun;
    double haze = 1;
    /// That of the land and not of the camera. The sky then holds still in flight, and a wide
    /// overview does not look out on black space.
    float altitude = 0;
    float cloudAltitude = 0;

    static SkyConditions of(const Look& look, HeightRange land);
    bool operator==(const SkyConditions&) const = default;
};

/// The cloud over the eye, once its gaps close.
struct Deck {
    float share = 0;          ///< Of the sky that it stands for.
    float transmittance = 1;  ///< Of light that diffuses through it.

    static Deck over(const CloudOptions& clouds, double eyeHeight);
    bool operator==(const Deck&) const = default;
};

/// The light of the sun and the moon. At night, `sunlight` is the moon's.
Daylight lightAboveClouds(const Atmosphere& atmosphere, const SkyConditions& conditions);

/// That light under `deck`, or the sky of a `panorama`, after the automatic exposure and the look's
/// own. Exposing it at its source keeps all that follows within half floats.
Daylight exposedDaylight(Daylight light, const Look& look, Deck deck, const Panorama* panorama);

}  // namespace talus
