#pragma once

#include <glm/gtc/quaternion.hpp>

#include "talus/look/look.hpp"
#include "talus/look/shading/look_images.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// One model that can stand on the land. Lengths without a unit are in heights of the model.
struct PlantKind {
    enum class Use : std::uint8_t { Forest, Scatter, Object };

    std::string name{};  ///< No other has it. Exported files are named after it.
    Use use = Use::Forest;
    Species species{};
    std::shared_ptr<const Model> own{};  ///< The user's, in place of the species.
    glm::vec3 color{1};                  ///< Of a species' leaves or rock. Linear, as is the tint.
    glm::vec3 tint{1};
    bool enabled = true;
    bool grows = false;  ///< It sways, and light shines through it.
    float metres = 1;    ///< Its usual height.
    float radius = 1;    ///< No part is further from its axis.
    float footRadius = 0;

    /// A picture cannot show which way it lies, so it is always a mesh.
    bool needsMesh() const {
        return use == Use::Object || (!own && species == Species::FallenTrunk);
    }

    bool operator==(const PlantKind&) const = default;
};

/// Every model that a look places: first the forest's, by their species, and then those of each
/// scatter and of the objects. One whose file could not be read is left out.
struct Catalogue {
    struct Range {
        int first = 0;
        int count = 0;

        bool operator==(const Range&) const = default;
    };

    Catalogue(const Look& look, const LookImages& images);

    /// Adds the bridges and portals of a land, if it has any.
    void addStructures(const Terrain& terrain);

    static PlantKind kindOf(Species species, const Look& look);

    std::vector<PlantKind> kinds;
    std::vector<Range> ofScatters;
    std::vector<int> ofObjects;  ///< -1 for a marker, and for one that is not shown.
    /// Their model is in metres, from the top of the land at the middle of the world.
    std::optional<int> ofStructures;

    bool operator==(const Catalogue&) const = default;
};

/// The point of an object's unit model that its position stands for: the origin of its file, unless
/// that is far from it.
glm::vec3 pivotOf(const PlantKind& kind);

/// Turns a model clockwise from above by `turn` radians, and then tilts it so that its base rises
/// by `rise` for each unit along x and z. `tiltOf` in shaders/plants/prop_mesh.vert does the same.
glm::quat orientationOf(float turn, glm::vec2 rise);

/// That rise, for a thing that leans with the ground by `tilt`, from 0 to 1.
glm::vec2 riseOn(glm::vec3 groundNormal, double tilt);

}  // namespace talus
