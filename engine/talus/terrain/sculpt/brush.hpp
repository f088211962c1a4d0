#pragma once

#include <optional>

#include "talus/terrain/field/sample_grid.hpp"
#include "talus/terrain/map_source.hpp"

namespace talus {

enum class BrushKind : std::uint8_t {
    Raise,
    Lower,
    Smooth,
    Flatten,
    SetHeight,
    Noise,
    Erode,
    Ramp,
    Stamp,
    Material,
    Plant,
    Clear,
    Cut,
    Fill
};
inline constexpr auto kBrushNames =
    choices("Raise", "Lower", "Smooth", "Flatten", "Set height", "Noise", "Erode", "Ramp", "Stamp",
            "Material", "Plant", "Clear", "Cut hole", "Fill hole");

struct Brush {
    BrushKind kind = BrushKind::Raise;
    double radius = 300;  ///< Metres.
    double strength = 0.5;
    double falloff = 0.8;  ///< The share of the radius over which it fades.
    double height = 100;   ///< Metres: where SetHeight goes, and how tall a Stamp is.
    int material = 0;      ///< 0 to 5; any other rubs painted materials out.
    std::shared_ptr<const SourceMap> stamp{};
    /// An added material for Material, or one scatter for Plant and Clear: see listChannel.
    std::optional<int> channel{};

    bool paints() const {
        return kind == BrushKind::Material || kind == BrushKind::Plant || kind == BrushKind::Clear;
    }
    bool paintsHoles() const { return kind == BrushKind::Cut || kind == BrushKind::Fill; }

    /// 1 in the middle, and 0 from the radius on.
    float weightAt(double metresFromCentre) const;
};

/// Where a stroke began and where it is now, on the ground.
struct StrokeEnds {
    glm::dvec3 start{};
    glm::dvec3 now{};
};

/// How much of the land beneath a dab replaces with a height of its own, where its weight is 1.
float heldBy(const Brush& brush, double seconds);

/// What the heights at `points` become under one dab that lasts `seconds`, where its weight is 1.
Grid<float> dabbed(const Brush& brush, const StrokeEnds& ends, double seconds,
                   const SampleGrid& points, Grid<float> heights);

}  // namespace talus
