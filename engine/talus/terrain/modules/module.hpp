#pragma once

#include <cstdint>
#include <glm/glm.hpp>
#include <string>

namespace talus {

/// libnoise's classes, family by family.
enum class ModuleType : std::uint8_t {
    // Generators
    Perlin,
    Billow,
    RidgedMulti,
    Voronoi,
    Const,
    Checkerboard,
    Cylinders,
    Spheres,
    // Modifiers
    Abs,
    Clamp,
    Curve,
    Exponent,
    Invert,
    ScaleBias,
    Terrace,
    Cache,
    // Combiners and selectors
    Add,
    Max,
    Min,
    Multiply,
    Power,
    Blend,
    Select,
    // Transformers
    Displace,
    RotatePoint,
    ScalePoint,
    TranslatePoint,
    Turbulence,
};

enum class NoiseQuality : std::uint8_t { Fast, Standard, Best };

constexpr int kMaxModuleOctaves = 30;

/// One libnoise module, with libnoise's names and defaults. Each type uses only some of the fields.
struct Module {
    ModuleType type = ModuleType::Perlin;
    int seed = 0;
    double frequency = 1;
    double lacunarity = 2;
    double persistence = 0.5;
    int octaveCount = 6;
    NoiseQuality noiseQuality = NoiseQuality::Standard;
    double displacement = 1;
    bool enableDistance = false;
    double constValue = 0;
    double lowerBound = -1;
    double upperBound = 1;
    double edgeFalloff = 0;
    double exponent = 1;
    double scale = 1;
    double bias = 0;
    std::string controlPoints{};  ///< For parsePoints: four or more of a curve, two of a terrace.
    bool invertTerraces = false;
    glm::dvec3 angles{0};  ///< Degrees.
    glm::dvec3 scales{1};
    glm::dvec3 translation{0};
    double power = 1;
    int roughness = 3;

    /// A transformer changes the points at which its first source is asked for values.
    bool isTransformer() const {
        using enum ModuleType;
        return type == Displace || type == RotatePoint || type == ScalePoint ||
               type == TranslatePoint || type == Turbulence;
    }

    bool operator==(const Module&) const = default;
};

}  // namespace talus
