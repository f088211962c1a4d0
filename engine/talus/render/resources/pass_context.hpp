#pragma once

#include "talus/gpu/render_target.hpp"
#include "talus/look/shading/land_light.hpp"
#include "talus/render/feature_set.hpp"
#include "talus/render/frame_uniforms.hpp"
#include "talus/render/programs.hpp"
#include "talus/render/resources/pass_timer.hpp"
#include "talus/render/resources/terrain_mesh.hpp"
#include "talus/render/surface_pipeline.hpp"

namespace talus {

/// Enables an OpenGL capability for a scope. A pass starts and ends with all
/// `glEnable` state off.
class ScopedEnable {
public:
    explicit ScopedEnable(GLenum capability, bool enable = true) : capability_(capability) {
        if (enable) glEnable(capability);
    }
    ScopedEnable(const ScopedEnable&) = delete;
    ScopedEnable& operator=(const ScopedEnable&) = delete;
    ~ScopedEnable() { glDisable(capability_); }

private:
    GLenum capability_;
};

/// Sets depth up for the camera's views, where nearer is greater. Outside one it is OpenGL's usual.
class ScopedReversedDepth {
public:
    explicit ScopedReversedDepth(DepthMapping depth) : clipControl_(depth.zeroToOne) {
        if (clipControl_) glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
        glDepthFunc(GL_GREATER);
        glClearDepth(0);
    }
    ScopedReversedDepth(const ScopedReversedDepth&) = delete;
    ScopedReversedDepth& operator=(const ScopedReversedDepth&) = delete;
    ~ScopedReversedDepth() {
        if (clipControl_) glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
        glDepthFunc(GL_LESS);
        glClearDepth(1);
    }

private:
    bool clipControl_;
};

enum class Pixels { Sky, Covered };

/// A texture that shaders may ask for by name.
using NamedTexture = std::pair<const char*, const gpu::Texture*>;

/// What every pass is given, for one view of one frame.
struct PassContext {
    const Frame& frame;
    glm::ivec2 size;  ///< Of the targets, in samples. They may hold only a tile of the frame.
    int samples;      ///< Along each side of a pixel.
    DepthMapping depth;
    glsl::ViewUniforms view;
    const TerrainTextures& terrain;
    const TerrainMesh& mesh;
    gpu::ShaderLibrary& shaders;
    const UniformBuffer<glsl::ViewUniforms>& viewBuffer;
    const gpu::VertexArray& noVertices;
    FeatureSet features{};
    std::vector<NamedTexture> textures{};  ///< What earlier passes have made for later ones.

    std::function<double(float)> reliefReach{};  ///< See QuadRules.
    float cloudFloor = 0;                        ///< The height under which there is no cloud.
    /// The level of each lake that has a mirrored picture, and that picture.
    std::vector<std::pair<double, const gpu::Texture*>> lakeMirrors{};
    bool keepsLight = false;  ///< See DrawPlan.
    ViewSample seen{};        ///< Of the camera's own view, with physical shading.

    bool has(FeatureSet feature) const { return features.has(feature); }

    /// Makes current the variant of a program that suits the features and `more`. `defines` are the
    /// program's own.
    Result<const gpu::Program*> use(const gpu::ShaderLibrary::Stages& stages, FeatureSet more = {},
                                    gpu::ShaderLibrary::Defines defines = {}) const {
        gpu::ShaderLibrary::Defines all = definesFor(stages, features | more);
        std::ranges::move(defines, std::back_inserter(all));
        TALUS_ASSIGN(const gpu::Program* program, shaders.use(stages, all));
        program->set("uFeatures", (features | more).shaderBits());
        return program;
    }

    void bind(const gpu::Program& program) const {
        terrain.bindTo(program);
        for (const auto& [name, texture] : textures) program.set(name, *texture);
        if (frame.pipeline) frame.pipeline->bind(program);
    }

    /// Makes current the program that runs `fragmentShader` on every pixel of a target, and binds
    /// the textures that it asks for.
    Result<const gpu::Program*> useScreenShader(std::string_view fragmentShader,
                                                std::initializer_list<NamedTexture> own = {},
                                                gpu::ShaderLibrary::Defines defines = {}) const {
        TALUS_ASSIGN(const gpu::Program* program,
                     use({"post/screen.vert", fragmentShader}, {}, std::move(defines)));
        bind(*program);
        for (const auto& [name, texture] : own) program->set(name, *texture);
        return program;
    }

    void drawScreen() const {
        glBindVertexArray(noVertices.name());
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }

    /// Draws only some pixels, by the depth attached to the target. llvmpipe runs both sides of
    /// every branch and ignores discard, so the depth test is the one way to skip work there.
    void drawScreen(Pixels pixels) const {
        const ScopedEnable depthTest(GL_DEPTH_TEST);
        glDepthMask(GL_FALSE);
        glDepthFunc(pixels == Pixels::Sky ? GL_GEQUAL : GL_LESS);
        glDepthRange(0, 0);  // as far as the sky
        drawScreen();
        glDepthRange(0, 1);
        glDepthFunc(GL_GREATER);
        glDepthMask(GL_TRUE);
    }
};

}  // namespace talus
