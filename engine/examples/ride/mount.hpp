#pragma once

#include "talus/render/world_view.hpp"

namespace ride {

using Triangles = std::shared_ptr<const std::vector<talus::SceneObject::Vertex>>;

/// A horse and its rider, in metres and facing -z.
class Mount {
public:
    Mount();

    /// Its parts, trotting. `metres` is how far it has come, and `pace` is from 0 to 1.
    std::vector<talus::SceneObject> posed(glm::dvec3 position, const glm::mat3& axes, double metres,
                                          double pace) const;

private:
    Triangles body_;
    Triangles leg_;
};

}  // namespace ride
