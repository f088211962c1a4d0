#pragma once

#include <memory>
#include <optional>

#include "talus/look/model.hpp"
#include "talus/look/model_options.hpp"
#include "talus/look/textures/material_texture.hpp"
#include "talus/look/textures/texture_set.hpp"
#include "talus/terrain/field/color_map.hpp"

namespace talus {

/// The user's sky, by longitude and latitude with north in the middle and the zenith in row 0. It
/// holds light after exposure, so that it looks on screen as it does in its file.
using Panorama = Grid<glm::vec3>;

/// A picture of the ground from its first sample to its last, north up: sRGB, and transparent where
/// there is none.
using Imagery = ColorMap;

/// What has been read, each with what named it.
template <class Source, class Contents>
struct ReadFiles : std::vector<std::pair<Source, std::shared_ptr<const Contents>>> {
    /// Null if it has not been read.
    std::shared_ptr<const Contents> of(const Source& source) const {
        for (const auto& [each, contents] : *this) {
            if (each == source) return contents;
        }
        return nullptr;
    }
};

/// The decoded files that a Look names.
struct LookImages {
    ReadFiles<TextureFiles, TextureSet> textures{};
    ReadFiles<ModelSource, Models> models{};  ///< Of scatters and objects.
    std::shared_ptr<const Panorama> sky{};
    std::optional<glm::dvec3> skySun{};  ///< See findSun.
    std::shared_ptr<const Model> tree{};
    std::shared_ptr<const Model> rock{};
    std::shared_ptr<const Imagery> imagery{};

    bool operator==(const LookImages&) const = default;
};

}  // namespace talus
