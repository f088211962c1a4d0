#pragma once

#include <glm/vec2.hpp>

#include <optional>

#include "talus/core/setting.hpp"

namespace talus {

constexpr double kMinWorldSize = 0.1;
constexpr double kMaxWorldSize = 5e7;
constexpr int kMaxResolution = 262145;

struct WorldOptions {
    double size = 8000;     ///< Metres from west to east.
    double height = 330;    ///< Metres for one unit of noise, or for a source's whole range.
    int resolution = 2049;  ///< Samples from west to east.
    bool endless = false;
    glm::dvec2 centre{};  ///< Of the region of an endless world that is built and exported.

    bool operator==(const WorldOptions&) const = default;
};

/// The sea is a part of the world: rivers end in it, and waves cut its shores.
struct SeaOptions {
    bool enabled = false;
    double level = 0;  ///< Metres.

    std::optional<double> levelIfAny() const {
        return enabled ? std::optional(level) : std::nullopt;
    }

    bool operator==(const SeaOptions&) const = default;
};

void describe(const SettingScope& scope, WorldOptions& options);
void describe(const SettingScope& scope, SeaOptions& options);

}  // namespace talus
