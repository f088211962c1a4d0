#pragma once

#include "talus/look/ground_rules.hpp"
#include "talus/look/model_options.hpp"
#include "talus/look/species_names.hpp"

/// The things that the user puts on the land: by rules, and by hand.
namespace talus {

constexpr int kMostScatters = 64;
constexpr int kMostModelsInScatter = 16;
constexpr int kMostObjects = 2000;

enum class Region : std::uint8_t { All, North, East, South, West };
inline constexpr auto kRegionNames = choices("all", "north", "east", "south", "west");

/// Plants or rocks of one kind, strewn by rules.
struct ScatterOptions {
    std::string id{};
    bool enabled = true;
    Species species = Species::Pine;  ///< Unless it has a model.
    ModelSource model{.reading = {.apart = true}};
    std::vector<std::string> more{};  ///< Further models, which are read alike.
    Color tint = Color::hex(0xffffff);

    double density = 100;  ///< To the hectare.
    double spacing = 0;    ///< Metres, as are the other lengths.
    double height = 0;     ///< 0 for that of the model.
    double sizeVariation = 0.3;
    double tilt = 0;
    double sink = 0;
    double clearance = 0;  ///< 0 for the width of the model's foot.
    double clustering = 0;
    double clusterSize = 40;
    double rowSpacing = 0;
    double rowDirection = 0;  ///< Degrees clockwise from north.
    int seed = 0;             ///< See seedOf.

    double amount = 1;
    GroundRules rules{.slopes = {0, 45}};
    Region region = Region::All;
    std::string material{};
    double wading = 0;  ///< The depth of water that it may stand in.
    double shore = 0;   ///< It keeps within this height of the water; 0 for anywhere.

    /// Its own, less those without a path.
    std::vector<ModelSource> sources() const;
    /// So dense that only what is near a camera can be placed one by one.
    bool isGroundCover() const;

    bool operator==(const ScatterOptions&) const = default;
};

/// One thing placed by hand. Without a model it is a marker.
struct ObjectOptions {
    std::string id{};
    bool enabled = true;
    ModelSource model{};
    glm::dvec2 at{};  ///< World x and z.
    double lift = 0;  ///< Metres, as are the other lengths.
    double yaw = 0;   ///< Degrees, clockwise seen from above.
    double scale = 1;
    double tilt = 0;
    double clearance = 0;
    double pad = 0;
    bool start = false;  ///< See walkableMap.

    bool operator==(const ObjectOptions&) const = default;
};

/// A scatter of a built-in species, with the density and the rules that suit it.
ScatterOptions scatterOf(Species species);

void describe(const SettingScope& scope, ScatterOptions& options);
void describe(const SettingScope& scope, ObjectOptions& options);

}  // namespace talus
