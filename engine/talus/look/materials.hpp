#pragma once

#include <array>

#include "talus/core/setting.hpp"
#include "talus/core/shared_counts.hpp"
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

/// How one material looks, and where it lies.
struct MaterialOptions {
    Color color{};
    double roughness = 0.9;
    double specular = 0.3;
    double tileSize = 4;  ///< Metres.
    double amount = 1;
    glm::dvec2 slopes{0, 90};             ///< Degrees.
    glm::dvec2 heights{-100000, 100000};  ///< Metres.
    double blend = 120;                   ///< Metres of height over which it comes and goes.
    double erosion = 1;
    std::string texture{};
    std::string normalMap{};

    bool operator==(const MaterialOptions&) const = default;
};

struct BiomeLook {
    Material ground = Material::Grass;  ///< Lies where grass would.
    Color groundColor{};
    Color rockColor{};
    double trees = 0;  ///< Scales trees.cover here.

    bool operator==(const BiomeLook&) const = default;
};

struct GroundOptions {
    std::array<MaterialOptions, kMaterialCount> materials{{
        {.color = Color::hex(0x6b5c49), .roughness = 0.95, .specular = 0.2, .tileSize = 3},
        {.color = Color::hex(0x5c6839),
         .roughness = 0.8,
         .specular = 0.15,
         .tileSize = 2.6,
         .amount = 0.85,
         .slopes = {0, 38},
         .heights = {-100000, 2200},
         .blend = 300},
        {.color = Color::hex(0xc2ad88),
         .roughness = 0.85,
         .tileSize = 3.5,
         .amount = 0,
         .slopes = {0, 36}},
        {.color = Color::hex(0x837d73),
         .specular = 0.25,
         .tileSize = 5,
         .amount = 0.45,
         .slopes = {27, 42}},
        {.color = Color::hex(0x716c66),
         .roughness = 0.75,
         .specular = 0.4,
         .tileSize = 9,
         .slopes = {39, 90}},
        {.color = Color::hex(0xeff2f7),
         .roughness = 0.5,
         .specular = 0.5,
         .tileSize = 7,
         .slopes = {0, 44},
         .heights = {2700, 100000},
         .blend = 200},
    }};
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
    bool operator==(const GroundOptions&) const = default;
};

/// Adds keys under both `materials` and `biomes`.
void describe(const SettingScope& root, GroundOptions& options);

}  // namespace talus
