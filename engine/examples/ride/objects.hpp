#pragma once

#include <glm/mat4x4.hpp>

#include "talus/gpu/shader_library.hpp"
#include "talus/look/model.hpp"

namespace ride {

/// A model that the game draws with its own shaders, among the land.
class Object {
public:
    explicit Object(const talus::Model& model);

    /// `burst` is the seconds for which its faces have been flying apart.
    void draw(const talus::gpu::Program& program, const glm::mat4& eyeFromModel,
              float burst = 0) const;

private:
    talus::gpu::VertexArray layout_ = talus::gpu::VertexArray::create();
    talus::gpu::Buffer vertices_ = talus::gpu::Buffer::create();
    int count_;
};

/// object.vert, object.geom and object.frag.
std::span<const talus::EmbeddedFile> objectShaders();

}  // namespace ride
