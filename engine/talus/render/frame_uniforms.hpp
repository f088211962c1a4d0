#pragma once

#include "talus/gpu/shader_library.hpp"
#include "talus/lod/drawable_terrain.hpp"
#include "talus/look/shading/scene_uniforms.hpp"
#include "talus/render/depth_mapping.hpp"
#include "talus/render/frame.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

template <class Block>
constexpr GLuint kBindingOf = std::is_same_v<Block, glsl::ViewUniforms> ? 0 : 1;

/// The uniform blocks of `shaders/shared/uniforms.glsl`.
std::vector<gpu::UniformBlock> uniformBlocks();

/// Holds one uniform block on the GPU.
template <class Block>
class UniformBuffer {
public:
    void set(const Block& values) const {
        gpu::fill(buffer_, GL_UNIFORM_BUFFER, std::span(&values, 1), GL_STREAM_DRAW);
        glBindBufferBase(GL_UNIFORM_BUFFER, kBindingOf<Block>, buffer_.name());
    }

private:
    gpu::Buffer buffer_ = gpu::Buffer::create();
};

constexpr float kNoClipHeight = -1e12F;

/// For positions in the world minus the camera's.
glm::dmat4 cameraClipFromEye(const Camera& camera, double aspect, double nearMetres,
                             DepthMapping depth);

/// `size` is the size really drawn, which supersampling makes larger than the frame's.
glsl::ViewUniforms viewUniforms(const Frame& frame, glm::ivec2 size,
                                const DrawableTerrain& drawable, DepthMapping depth);

/// Narrows a view to the samples of `part`, which are counted from the bottom left.
void narrowTo(glsl::ViewUniforms& view, const Frame& frame, Window part);

/// Moves the point at which each pixel is sampled, and the noise, to the `index`th of a sequence.
void jitter(glsl::ViewUniforms& view, int index);

/// Makes `eye` the origin of a view's positions.
void setEye(glsl::ViewUniforms& view, glm::dvec3 eye, const Heightfield& field);

/// All but the light.
glsl::Scene sceneUniforms(const Frame& frame, const DrawableTerrain& drawable);

}  // namespace talus
