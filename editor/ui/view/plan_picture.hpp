#pragma once

#include "talus/gpu/texture.hpp"
#include "talus/look/cartography.hpp"

namespace talus::ui {

/// A plan of a rectangle of the land, as a texture. Positions are world x and z.
class PlanPicture {
public:
    struct Request {
        glm::dvec2 low{};
        glm::dvec2 high{};
        double metresPerPixel = 1;
        SeaOptions sea{};

        bool operator==(const Request&) const = default;
    };

    /// Draws it again unless it shows just that, of the land with that identity.
    void update(const Terrain& terrain, const std::shared_ptr<const void>& identity,
                const Request& request);

    /// Draws again what lies in a rectangle, as under a brush.
    void patch(const Terrain& terrain, glm::dvec2 low, glm::dvec2 high) const;

    bool isOf(const std::shared_ptr<const void>& identity) const {
        return identity_.lock() == identity;
    }
    unsigned texture() const { return texture_.name(); }
    const MapKey& key() const { return key_; }
    /// The outer corners of its pixels.
    glm::dvec2 low() const { return request_.low; }
    glm::dvec2 high() const {
        return low() + request_.metresPerPixel * glm::dvec2(texture_.size());
    }

private:
    Grid<Color> pixelsOf(const Terrain& terrain, glm::ivec2 first, glm::ivec2 size) const;

    Request request_;
    std::weak_ptr<const void> identity_;
    MapKey key_;
    gpu::Texture texture_;
};

/// The land that a plan shows: all of it, or of an endless world the finest level.
inline const Heightfield& plannedField(const Terrain& whole) {
    return *(whole.extent ? whole : whole.finestLevel()).heights;
}

}  // namespace talus::ui
