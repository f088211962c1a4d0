#include "talus/gpu/context.hpp"

#include <glad/gl.h>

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

}  // namespace

Result<> loadOpenGl(Procedure (*loader)(const char*)) {
    // The functions are global and serve every context, so they must not change under a thread that
    // is drawing.
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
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
    Capabilities result{std::string(glText(GL_RENDERER))};
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &result.maxTextureSize);
    for (const char* name : {"llvmpipe", "softpipe", "SwiftShader", "Software"}) {
        result.software |= result.renderer.find(name) != std::string::npos;
    }
    return result;
}

Result<> checkErrors() {
    const GLenum error = glGetError();
    if (error == GL_NO_ERROR) return {};
    if (error == GL_OUT_OF_MEMORY) {
        return fail("out of graphics memory; lower world.resolution or the picture's size");
    }
    return fail("the OpenGL driver reported error {:#06x}", error);
}

}  // namespace talus::gpu
