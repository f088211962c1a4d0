#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace talus {

enum class UpAxis : std::uint8_t { Auto, Y, Z };

/// Corrections to what a model's file says.
struct ModelReading {
    /// The paths of pictures that replace a material's own, by `Model::Material::name`.
    std::map<std::string, std::string> textures{};
    std::map<std::string, std::string> normalMaps{};
    UpAxis up = UpAxis::Auto;
    /// Things that stand side by side in the file become separate models, as for a scatter.
    bool apart = false;

    bool operator==(const ModelReading&) const = default;
};

/// One of the user's models.
struct ModelSource {
    std::string path{};
    ModelReading reading{};

    bool operator==(const ModelSource&) const = default;
};

}  // namespace talus
