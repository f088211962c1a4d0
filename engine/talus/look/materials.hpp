#pragma once

#include <array>

#include "talus/core/setting.hpp"
#include "talus/core/shared_counts.hpp"
#include "talus/look/ground_rules.hpp"
#include "talus/look/texture_files.hpp"
#include "talus/terrain/biomes.hpp"

namespace talus {

/// In the order that they are laid: each covers those before it, and soil lies under them all.
enum class Material : std::uint8_t {
    Soil = glsl::kSoil,
    Grass = glsl::kGrass,
    Sand = glsl::kSand,
    Scree = glsl::kScree,
    Rock = glsl::kRock,
    Snow = glsl::kSnow
};
using glsl::kMaterialCount;
using glsl::kMostMaterials;

/// How one material looks, and where it lies.
struct MaterialOptions {
    std::string id{};
    Color color{};
    double roughness = 0.9;
    double specular = 0.3;
    double tileSize = 4;  ///< Metres.
    double amount = 1;
    GroundRules rules{.blend = 120};
    double erosion = 1;  ///< Only for a built-in material.

    TextureFiles files{};
    Color tint = Color::hex(0xffffff);
    bool shuffle = true;

    // Only for an added material.
    Material above = Material::Snow;    ///< It covers this one and those beneath.
    Material pattern = Material::Soil;  ///< Lends its texture if there are no files.
    double depth = 0.1;                 ///< Metres that its height map spans.
    double trees = 1;
    double grass = 0;
    int seed = 0;  ///< Of its patches: see seedOf.

    /// As the user adds it.
    static MaterialOptions named(std::string id);

    bool hasFiles() const { return files != TextureFiles(); }
    bool operator==(const MaterialOptions&) const = default;
};

struct BiomeLook {
    Material ground = Material::Grass;  ///< Lies where grass would.
    Color groundColor{};
    Color rockColor{};
    double trees = 0;  ///< Scales trees.cover here.

    bool operator==(const BiomeLook&) const = default;
};

std::vector<MaterialOptions> builtInMaterials();

struct GroundOptions {
    /// The built-in ones in the order of `Material`, and then those that the user has added.
    std::vector<MaterialOptions> materials = builtInMaterials();
    double beach = 2.5;  ///< Metres above the water.
    double strata = 0.15;
    double variation = 1;
    double displacement = 1;
    std::array<BiomeLook, kBiomeCount> biomes{{
        {Material::Grass, Color::hex(0x7b7a66), Color::hex(0x6b6b6e), 0.1},
        {Material::Grass, Color::hex(0x737d41), Color::hex(0x7b756b), 0.45},
        {Material::Sand, Color::hex(0xc9a672), Color::hex(0x9a7150), 0},
        {Material::Grass, Color::hex(0x2b4a22), Color::hex(0x5a5a4e), 2},
        {Material::Grass, Color::hex(0x3a4f2e), Color::hex(0x6a6862), 1.8},
        {Material::Grass, Color::hex(0x968650), Color::hex(0x8a6f55), 0.35},
        {Material::Sand, Color::hex(0xa89f82), Color::hex(0x66665f), 0},
    }};

    MaterialOptions& operator[](Material material) { return materials[static_cast<int>(material)]; }
    const MaterialOptions& operator[](Material material) const {
        return materials[static_cast<int>(material)];
    }
    std::span<const MaterialOptions> added() const {
        return std::span(materials).subspan(kMaterialCount);
    }
    std::vector<std::string> ids() const;
    /// Whether flow or curvature limits any of the built-in ones.
    bool hasLandformLimits() const;
    bool operator==(const GroundOptions&) const = default;
};

void describe(const SettingScope& scope, MaterialOptions& options);

/// Adds keys under both `materials` and `biomes`.
void describe(const SettingScope& root, GroundOptions& options);

}  // namespace talus
