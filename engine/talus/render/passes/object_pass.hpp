#pragma once

#include <map>

#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// Draws the host's own objects: see SceneObject.
class ObjectPass {
public:
    /// Into the bound target, for the bound view, whose positions are from `origin`.
    Result<> draw(const PassContext& context, glm::dvec3 origin,
                  std::string_view fragmentShader = "objects/object.frag");

private:
    struct Mesh {
        gpu::VertexArray layout = gpu::VertexArray::create();
        gpu::Buffer vertices = gpu::Buffer::create();
    };

    std::map<std::weak_ptr<const void>, Mesh, std::owner_less<>> meshes_;
};

}  // namespace talus
