#include "talus/gpu/borrowed_state.hpp"

#include <glad/gl.h>

#include <array>

#include "talus/gpu/context.hpp"

namespace talus::gpu {
namespace {

using Restorers = std::vector<std::function<void()>>;

std::array<GLint, 4> integersOf(GLenum name) {
    std::array<GLint, 4> values{};
    glGetIntegerv(name, values.data());
    return values;
}

GLint integerOf(GLenum name) {
    return integersOf(name)[0];
}

std::array<GLfloat, 4> floatsOf(GLenum name) {
    std::array<GLfloat, 4> values{};
    glGetFloatv(name, values.data());
    return values;
}

/// Has `call(arguments...)` made when the state is put back.
template <class... Parameters, class... Arguments>
void later(Restorers& restorers, void (*call)(Parameters...), Arguments... arguments) {
    restorers.emplace_back([=] { call(static_cast<Parameters>(arguments)...); });
}

}  // namespace

BorrowedState::BorrowedState() {
    // The host's errors are not ours to report.
    for (int i = 0; i < kMostErrors && glGetError() != GL_NO_ERROR;) ++i;
    borrowTarget();
    borrowCapabilities();
    borrowFixedFunctions();
    borrowBindings();
}

BorrowedState::~BorrowedState() {
    returnTarget();
    for (const auto& restore : rest_) restore();
}

void BorrowedState::returnTarget() const {
    for (const auto& restore : target_) restore();
}

void BorrowedState::borrowTarget() {
    later(target_, glBindFramebuffer, GL_DRAW_FRAMEBUFFER, integerOf(GL_DRAW_FRAMEBUFFER_BINDING));
    later(target_, glBindFramebuffer, GL_READ_FRAMEBUFFER, integerOf(GL_READ_FRAMEBUFFER_BINDING));
    const auto range = floatsOf(GL_DEPTH_RANGE);
    later(target_, glDepthRangef, range[0], range[1]);
    glDepthRangef(0, 1);
    if (talus_GLAD_GL_ARB_clip_control == 0) return;
    const GLint mode = integerOf(GL_CLIP_DEPTH_MODE);
    const GLint test = integerOf(GL_DEPTH_FUNC);
    zeroToOne_ = mode == GL_ZERO_TO_ONE;
    nearerIsGreater_ = zeroToOne_ && (test == GL_GREATER || test == GL_GEQUAL);
    later(target_, glClipControl, integerOf(GL_CLIP_ORIGIN), mode);
    glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
}

void BorrowedState::borrowCapabilities() {
    for (const GLenum named :
         {GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST, GL_STENCIL_TEST, GL_SCISSOR_TEST})
        glDisable(named);
    std::vector<GLenum> others{
        GL_FRAMEBUFFER_SRGB, GL_RASTERIZER_DISCARD,  GL_PRIMITIVE_RESTART,
        GL_DEPTH_CLAMP,      GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE,
        GL_POLYGON_SMOOTH,   GL_COLOR_LOGIC_OP,      GL_SAMPLE_ALPHA_TO_COVERAGE,
        GL_SAMPLE_COVERAGE,  GL_SAMPLE_MASK};
    constexpr GLenum kClipDistances = 8;
    for (GLenum i = 0; i < kClipDistances; ++i) others.push_back(GL_CLIP_DISTANCE0 + i);
    for (const GLenum capability : others) {
        if (glIsEnabled(capability) == GL_FALSE) continue;
        later(rest_, glEnable, capability);
        glDisable(capability);
    }
}

void BorrowedState::borrowFixedFunctions() {
    const auto simple = [&](auto set, GLenum name, GLint usual) {
        later(rest_, set, integerOf(name));
        set(usual);
    };
    simple(glDepthFunc, GL_DEPTH_FUNC, GL_LESS);
    simple(glDepthMask, GL_DEPTH_WRITEMASK, GL_TRUE);
    simple(glFrontFace, GL_FRONT_FACE, GL_CCW);
    simple(glCullFace, GL_CULL_FACE_MODE, GL_BACK);
    simple(glClearStencil, GL_STENCIL_CLEAR_VALUE, 0);

    const auto mask = integersOf(GL_COLOR_WRITEMASK);
    const auto clear = floatsOf(GL_COLOR_CLEAR_VALUE);
    later(rest_, glColorMask, mask[0], mask[1], mask[2], mask[3]);
    later(rest_, glClearColor, clear[0], clear[1], clear[2], clear[3]);
    later(rest_, glClearDepthf, floatsOf(GL_DEPTH_CLEAR_VALUE)[0]);
    later(rest_, glPolygonMode, GL_FRONT_AND_BACK, integerOf(GL_POLYGON_MODE));
    later(rest_, glPatchParameteri, GL_PATCH_VERTICES, integerOf(GL_PATCH_VERTICES));
    later(rest_, glBlendEquationSeparate, integerOf(GL_BLEND_EQUATION_RGB),
          integerOf(GL_BLEND_EQUATION_ALPHA));
    later(rest_, glBlendFuncSeparate, integerOf(GL_BLEND_SRC_RGB), integerOf(GL_BLEND_DST_RGB),
          integerOf(GL_BLEND_SRC_ALPHA), integerOf(GL_BLEND_DST_ALPHA));
    later(rest_, glStencilMaskSeparate, GL_FRONT, integerOf(GL_STENCIL_WRITEMASK));
    later(rest_, glStencilMaskSeparate, GL_BACK, integerOf(GL_STENCIL_BACK_WRITEMASK));
    later(rest_, glStencilFuncSeparate, GL_FRONT, integerOf(GL_STENCIL_FUNC),
          integerOf(GL_STENCIL_REF), integerOf(GL_STENCIL_VALUE_MASK));
    later(rest_, glStencilFuncSeparate, GL_BACK, integerOf(GL_STENCIL_BACK_FUNC),
          integerOf(GL_STENCIL_BACK_REF), integerOf(GL_STENCIL_BACK_VALUE_MASK));
    later(rest_, glStencilOpSeparate, GL_FRONT, integerOf(GL_STENCIL_FAIL),
          integerOf(GL_STENCIL_PASS_DEPTH_FAIL), integerOf(GL_STENCIL_PASS_DEPTH_PASS));
    later(rest_, glStencilOpSeparate, GL_BACK, integerOf(GL_STENCIL_BACK_FAIL),
          integerOf(GL_STENCIL_BACK_PASS_DEPTH_FAIL), integerOf(GL_STENCIL_BACK_PASS_DEPTH_PASS));
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClearDepthf(1);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    glBlendEquation(GL_FUNC_ADD);
    glStencilMask(~0U);

    for (const GLenum name :
         {GL_UNPACK_ALIGNMENT, GL_UNPACK_ROW_LENGTH, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_PIXELS,
          GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_IMAGES, GL_UNPACK_SWAP_BYTES}) {
        later(rest_, glPixelStorei, name, integerOf(name));
        glPixelStorei(name, name == GL_UNPACK_ALIGNMENT ? 1 : 0);
    }
}

void BorrowedState::borrowBindings() {
    // A program that has been deleted lives only for as long as it is current.
    rest_.emplace_back([program = integerOf(GL_CURRENT_PROGRAM)] {
        glUseProgram(glIsProgram(program) == GL_TRUE ? program : 0);
    });
    later(rest_, glBindVertexArray, integerOf(GL_VERTEX_ARRAY_BINDING));

    constexpr GLuint kBlocksUsed = 2;
    for (GLuint block = 0; block < kBlocksUsed; ++block) {
        GLint buffer = 0;
        GLint64 start = 0;
        GLint64 bytes = 0;
        glGetIntegeri_v(GL_UNIFORM_BUFFER_BINDING, block, &buffer);
        glGetInteger64i_v(GL_UNIFORM_BUFFER_START, block, &start);
        glGetInteger64i_v(GL_UNIFORM_BUFFER_SIZE, block, &bytes);
        bytes > 0 && buffer != 0
            ? later(rest_, glBindBufferRange, GL_UNIFORM_BUFFER, block, buffer, start, bytes)
            : later(rest_, glBindBufferBase, GL_UNIFORM_BUFFER, block, buffer);
    }
    later(rest_, glBindBuffer, GL_UNIFORM_BUFFER, integerOf(GL_UNIFORM_BUFFER_BINDING));
    later(rest_, glBindBuffer, GL_ARRAY_BUFFER, integerOf(GL_ARRAY_BUFFER_BINDING));
    later(rest_, glBindBuffer, GL_PIXEL_UNPACK_BUFFER, integerOf(GL_PIXEL_UNPACK_BUFFER_BINDING));
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);

    const GLint activeUnit = integerOf(GL_ACTIVE_TEXTURE);
    constexpr GLuint kUnitsUsed = 17;
    for (GLuint unit = 0; unit < kUnitsUsed; ++unit) {
        glActiveTexture(GL_TEXTURE0 + unit);
        later(rest_, glActiveTexture, GL_TEXTURE0 + unit);
        later(rest_, glBindSampler, unit, integerOf(GL_SAMPLER_BINDING));
        later(rest_, glBindTexture, GL_TEXTURE_2D, integerOf(GL_TEXTURE_BINDING_2D));
        later(rest_, glBindTexture, GL_TEXTURE_2D_ARRAY, integerOf(GL_TEXTURE_BINDING_2D_ARRAY));
        later(rest_, glBindTexture, GL_TEXTURE_3D, integerOf(GL_TEXTURE_BINDING_3D));
        glBindSampler(unit, 0);
    }
    later(rest_, glActiveTexture, activeUnit);
    glActiveTexture(GL_TEXTURE0);
}

}  // namespace talus::gpu
