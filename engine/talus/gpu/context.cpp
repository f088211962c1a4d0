#include "talus/gpu/context.hpp"

#include <glad/gl.h>

#include <array>
#include <mutex>

namespace talus::gpu {
namespace {

std::string_view glText(GLenum name) {
    const auto* text = reinterpret_cast<const char*>(glGetString(name));
    return text != nullptr ? text : "unknown";
}

int currentVersion() {
    GLint major = 0;
    GLint minor = 0;
    glGetIntegerv(GL_MAJOR_VERSION, &major);
    glGetIntegerv(GL_MINOR_VERSION, &minor);
    return GLAD_MAKE_VERSION(major, minor);
}

double videoBytes() {
    std::array<GLint, 4> kibibytes{};
    if (talus_GLAD_GL_NVX_gpu_memory_info != 0) {
        glGetIntegerv(GL_GPU_MEMORY_INFO_TOTAL_AVAILABLE_MEMORY_NVX, kibibytes.data());
    } else if (talus_GLAD_GL_ATI_meminfo != 0) {
        glGetIntegerv(GL_TEXTURE_FREE_MEMORY_ATI, kibibytes.data());
    }
    // AMD's third figure is the main memory that the card may use, which is most of an APU's.
    return 1024 * (double{1} * kibibytes[0] + kibibytes[2]);
}

/// A driver reports a reset only once.
thread_local bool contextIsLost = false;

}  // namespace

Result<> loadOpenGl(Procedure (*loader)(const char*)) {
    // The functions are global and serve every context, so they must not change under a thread that
    // is drawing.
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    contextIsLost = false;
    const int version =
        talus_GLAD_GL_VERSION_4_1 != 0 ? currentVersion() : talus_gladLoadGL(loader);
    if (version == 0) return fail("OpenGL 4.1 is needed, but no OpenGL context is current");
    if (version < GLAD_MAKE_VERSION(4, 1)) {
        return fail("OpenGL 4.1 is needed for tessellation, but {} offers only {}.{}",
                    glText(GL_RENDERER), GLAD_VERSION_MAJOR(version), GLAD_VERSION_MINOR(version));
    }
    return {};
}

Capabilities capabilities() {
    Capabilities result{.renderer = std::string(glText(GL_RENDERER)),
                        .vendor = std::string(glText(GL_VENDOR)),
                        .version = std::string(glText(GL_VERSION)),
                        .clipControl = talus_GLAD_GL_ARB_clip_control != 0};
    GLint strategy = 0;
    if (talus_GLAD_GL_ARB_robustness != 0)
        glGetIntegerv(GL_RESET_NOTIFICATION_STRATEGY_ARB, &strategy);
    result.reportsResets = strategy == GL_LOSE_CONTEXT_ON_RESET_ARB;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &result.maxTextureSize);
    for (const char* name :
         {"llvmpipe", "softpipe", "SwiftShader", "Software", "Basic Render Driver"}) {
        result.software |= result.renderer.find(name) != std::string::npos;
    }
    if (!result.software) result.videoBytes = videoBytes();
    return result;
}

Result<> checkReset() {
    contextIsLost |=
        talus_GLAD_GL_ARB_robustness != 0 && glGetGraphicsResetStatusARB() != GL_NO_ERROR;
    if (!contextIsLost) return {};
    return fail(ErrorCode::DriverReset,
                "the graphics driver was reset; if that happens again, lower render.quality");
}

Result<> checkErrors() {
    constexpr GLenum kContextLost = 0x0507;
    GLenum error = GL_NO_ERROR;
    for (int i = 0; i < kMostErrors; ++i) {
        const GLenum next = glGetError();
        if (next == GL_NO_ERROR) break;
        // Other errors follow from running out of memory.
        if (error == GL_NO_ERROR || next == GL_OUT_OF_MEMORY) error = next;
        contextIsLost |= next == kContextLost;
    }
    TALUS_TRY(checkReset());
    if (error == GL_NO_ERROR) return {};
    if (error == GL_OUT_OF_MEMORY) return fail(ErrorCode::TooLarge, "out of graphics memory");
    return fail("the OpenGL driver reported error {:#06x}", error);
}

}  // namespace talus::gpu
