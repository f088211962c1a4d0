#pragma once

#include <array>

#include "talus/terrain/biomes.hpp"
#include "talus/terrain/map_source.hpp"

namespace talus {

constexpr int kMaxLayers = 32;

enum class LayerKind : std::uint8_t {
    Noise,
    Image,
    Island,
    Volcano,
    Dunes,
    Smooth,
    Terraces,
    Curve,
    Clamp,
    Gullies
};
inline constexpr auto kLayerKindNames = choices("noise", "image", "island", "volcano", "dunes",
                                                "smooth", "terraces", "curve", "clamp", "gullies");

enum class Blend : std::uint8_t { Add, Multiply, Min, Max, Mix };
enum class MaskKind : std::uint8_t { None, Height, Slope, Noise, Biome };

/// Where a layer applies.
struct LayerMask {
    MaskKind kind = MaskKind::None;
    double min = 0;  ///< Metres, degrees or noise units.
    double max = 10000;
    double softness = 10;
    double frequency = 1;
    Biome biome = Biome::Forest;
    bool invert = false;

    bool operator==(const LayerMask&) const = default;
};

/// One step of the layer stack. Each kind uses only some of the fields.
struct Layer {
    LayerKind kind = LayerKind::Noise;
    double opacity = 1;
    LayerMask mask{};

    // A source's value v, from about -1 or 0 up to 1, stands for `base + height * v` metres.
    Blend blend = Blend::Add;
    bool invert = false;
    double height = 50;
    double base = 0;
    Fractal noise{.frequency = 2};
    ImportOptions image{};
    glm::dvec2 centre{};
    double radius = 3000;
    double crater = 0.1;
    double spacing = 200;
    double direction = 70;

    double smoothing = 20;
    double step = 60;
    double sharpness = 0.7;
    double low = 0;
    double high = 1000;
    std::array<double, 5> curve{0, 0.25, 0.5, 0.75, 1};

    /// A source is blended into the land. The other kinds are filters, which change it.
    bool isSource() const {
        using enum LayerKind;
        return kind == Noise || kind == Image || kind == Island || kind == Volcano || kind == Dunes;
    }
    bool operator==(const Layer&) const = default;
};

void describe(const SettingScope& scope, Layer& layer);

/// What a layer needs to know besides the heights.
struct LayerContext {
    SampleGrid points;
    int seed = 0;  ///< The project's; a layer's own seed is added to it.
    const ClimateOptions& climate;
    const SourceMap* image = nullptr;
};

/// A source layer's values, before its height and base apply.
Result<Grid<float>> sourceValues(const Layer& layer, const LayerContext& context,
                                 const Progress& progress = {});

/// `heights` with a filter layer applied in full.
Grid<float> filtered(const Layer& layer, const Grid<float>& heights, const LayerContext& context);

/// `heights` with the layer applied through its mask.
Result<Grid<float>> applyLayer(const Layer& layer, const Grid<float>& heights,
                               const LayerContext& context, const Progress& progress = {});

/// How many samples away a layer looks, on a grid with this spacing.
int reachOf(const Layer& layer, glm::dvec2 spacing);

}  // namespace talus
