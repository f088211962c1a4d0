#pragma once

#include <glm/vec4.hpp>

#include <span>

#include "talus/gpu/texture.hpp"

namespace talus {

/// One plant, rock or object, as `Prop` in shaders/plants/prop.glsl.
struct PropInstance {
    glm::vec4 root;  ///< With its height.
    glm::vec4 tint;  ///< With its turn.
    glm::vec2 tilt;  ///< Its rise per metre along x and z.
    /// Its rank while it is stored. Once it is chosen as a mesh, the share of it that this draws.
    float rankOrMeshShare = 1;
    float leafChange = -1;  ///< See leafTint.
};

/// Props in a texture, so that the distant ones cost the processor nothing from frame to frame.
/// They are only ever added; to be rid of old ones, clear it and add the rest again.
class PropStore {
public:
    /// Empties it, and makes room for twice `count`.
    void clear(int count);

    bool hasRoomFor(int count) const;

    /// Adds props, moved by `shift` along x and z. Returns the index of the first.
    int add(std::span<const PropInstance> props, glm::vec2 shift);

    const gpu::Texture& texture() const { return texture_; }

private:
    gpu::Texture texture_;
    int count_ = 0;
};

}  // namespace talus
