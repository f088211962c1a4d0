#pragma once

#include "talus/terrain/features.hpp"

namespace talus {

/// How a change along a line dies away to each side.
enum class Falloff : std::uint8_t { Round, Sharp };

/// Noise around 0 over a whole land, which is the same at every resolution.
class LandNoise {
public:
    LandNoise(const Heightfield& land, double wavelengthMetres, int seed);

    /// Mostly within 1 of 0.
    float at(glm::dvec2 world) const { return static_cast<float>(values_.heightAt(world)); }

private:
    Heightfield values_;
};

struct Pull {
    double reach = 0;  ///< Metres.
    Falloff falloff = Falloff::Round;
    const LandNoise* spurs = nullptr;      ///< Varies the reach from place to place.
    const Grid<float>* freedom = nullptr;  ///< From 0 to 1, how far each sample may move.
    /// Each place follows the nearest stations. Otherwise the two sides of a ring on a slope
    /// cancel, and are left to the finer scales, which make a plinth.
    bool nearestLead = false;
    /// Lowering only flattens the land towards this height, and leaves what is lower alone.
    std::optional<float> floor{};
};

/// Bends the land until it passes through the levels of those stations that lie on it, which are
/// under a cell apart. The gap is closed from the reach down to one cell, each scale by a smooth
/// field, so the land keeps its own detail and gets no step.
void pullToLine(Heightfield& land, Course line, Pull pull);

/// The same round an outline, from as far as it takes for the slopes to be gentle.
void pullGently(Heightfield& land, const Course& ring, const Grid<float>& freedom,
                const LandNoise* spurs = nullptr);

/// Lowers what rises in the way of a river along `points`, so that it has a valley and no trench.
void openValley(Heightfield& land, const Polyline& points, const Water& water, float seaLevel,
                const Grid<float>& freedom);

/// The radius of a circle with the area of a closed line.
double radiusOf(const Course& ring);

/// Metres from each sample to a closed line, up to `reach`, and negative inside it.
Grid<float> signedDistanceTo(const Course& ring, const Heightfield& land, float reach);

}  // namespace talus
