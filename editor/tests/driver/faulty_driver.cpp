// Preloaded into talus, this makes llvmpipe behave as other drivers do. TALUS_FAULT is one of:
//
//   cracks, heights, shadow, depth, limits, worker   what the doctor's check of that name looks for
//   steps       heights are filtered in 256 steps a cell
//   memory=N    textures beyond N MiB in all cannot be made
//   card=N      it says that it has N MiB, and takes any amount without a word
//   reset       the context is lost once a file called `reset` appears, which this then removes
//   blank       pictures read back empty, without a word
//   instant     drawing takes no time, and waiting for the GPU is reported on standard error;
//               each timestamp is 2 ms after the last

#include <dlfcn.h>
#include <glad/gl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <regex>
#include <string>
#include <utility>

namespace {

using Procedure = void (*)();
using Loader = Procedure (*)(const char*);

Loader realLoader = nullptr;

std::string_view fault() {
    const char* name = std::getenv("TALUS_FAULT");
    return name != nullptr ? name : "";
}

template <class... Arguments>
void pass(const char* name, Arguments... arguments) {
    reinterpret_cast<void (*)(Arguments...)>(realLoader(name))(arguments...);
}

void shaderSource(GLuint shader, GLsizei, const char* const* texts, const GLint* lengths) {
    std::string source = texts[0];
    const auto replace = [&](const char* pattern, const char* by) {
        source = std::regex_replace(source, std::regex(pattern), by);
    };
    if (fault() == "cracks") replace(R"(Outer\[i\] =)", "$& (i < 2 ? 0.3 : 1.0) *");
    if (fault() == "shadow") replace(R"(textureGather\(uShadowMaps,)", "1.0 + $&");
    if (fault() == "steps") {
        replace(R"(textureLod\(uHeights,)", "steppedLod(");
        replace("uniform sampler2D uHeights;", R"($& vec4 steppedLod(vec2 uv, float level) {
            vec2 steps = 256.0 * vec2(textureSize(uHeights, int(level)));
            return textureLod(uHeights, round(uv * steps) / steps, level); })");
    }
    const char* text = source.c_str();
    pass("glShaderSource", shader, 1, &text, lengths);
}

// Each thread has a context of its own.
thread_local std::map<GLint, double> textureBytes;
thread_local bool outOfMemory = false;

bool fits(GLenum target, GLint format, double texels) {
    if (!fault().starts_with("memory=")) return true;
    GLint texture = 0;
    pass("glGetIntegerv",
         GLenum(target == GL_TEXTURE_2D   ? GL_TEXTURE_BINDING_2D
                : target == GL_TEXTURE_3D ? GL_TEXTURE_BINDING_3D
                                          : GL_TEXTURE_BINDING_2D_ARRAY),
         &texture);
    const double bytes =
        texels *
        (format == GL_RGBA16F || format == GL_RG32F || format == GL_DEPTH32F_STENCIL8 ? 8 : 4);
    double total = bytes;
    for (const auto& [name, taken] : textureBytes) total += taken;
    const bool room = total <= std::atof(fault().data() + 7) * (1 << 20);
    if (room) textureBytes[texture] += bytes;
    outOfMemory |= !room;
    return room;
}

void texImage2D(GLenum target, GLint level, GLint format, GLsizei width, GLsizei height,
                GLint border, GLenum channels, GLenum type, const void* data) {
    if (fault() == "heights" && format == GL_R32F) format = GL_R16F;
    if (fits(target, format, 1.0 * width * height))
        pass("glTexImage2D", target, level, format, width, height, border, channels, type, data);
}

void texImage3D(GLenum target, GLint level, GLint format, GLsizei width, GLsizei height,
                GLsizei layers, GLint border, GLenum channels, GLenum type, const void* data) {
    if (fits(target, format, 1.0 * width * height * layers))
        pass("glTexImage3D", target, level, format, width, height, layers, border, channels, type,
             data);
}

void deleteTextures(GLsizei count, const GLuint* names) {
    textureBytes.erase(static_cast<GLint>(names[0]));
    pass("glDeleteTextures", count, names);
}

GLenum getError() {
    if (std::exchange(outOfMemory, false)) return GL_OUT_OF_MEMORY;
    return reinterpret_cast<GLenum (*)()>(realLoader("glGetError"))();
}

GLenum resetStatus() {
    return std::remove("reset") == 0 ? GL_GUILTY_CONTEXT_RESET_ARB : GL_NO_ERROR;
}

void getIntegers(GLenum name, GLint* values) {
    pass("glGetIntegerv", name, values);
    if (name == GL_MAX_TESS_GEN_LEVEL) *values = 32;
}

thread_local std::map<GLuint, GLint64> timestamps;

void queryCounter(GLuint query, GLenum) {
    thread_local GLint64 clock = 0;
    timestamps[query] = clock += 2'000'000;
}

void queryResult(GLuint query, GLenum name, GLint64* value) {
    const auto stamp = timestamps.extract(query);
    if (!stamp) return pass("glGetQueryObjecti64v", query, name, value);
    *value = stamp.mapped();
}

void cardIntegers(GLenum name, GLint* values) {
    if (name != GL_GPU_MEMORY_INFO_TOTAL_AVAILABLE_MEMORY_NVX)
        return pass("glGetIntegerv", name, values);
    *values = 1024 * std::atoi(fault().data() + 5);
}

template <class Function>
Procedure procedure(Function function) {
    return reinterpret_cast<Procedure>(+function);
}

/// A function of the same type that does nothing.
template <class... Arguments>
Procedure idle(void (*)(Arguments...)) {
    return procedure([](Arguments...) {});
}

Procedure withFault(std::string_view name) {
    const bool memory = fault().starts_with("memory=");
    if (name == "glShaderSource") return procedure(shaderSource);
    if (name == "glTexImage2D") return procedure(texImage2D);
    if (name == "glTexImage3D") return procedure(texImage3D);
    if (memory && name == "glDeleteTextures") return procedure(deleteTextures);
    if (memory && name == "glGetError") return procedure(getError);
    if (fault() == "reset" && name == "glGetGraphicsResetStatusARB") return procedure(resetStatus);
    if (fault() == "limits" && name == "glGetIntegerv") return procedure(getIntegers);
    if (fault().starts_with("card=") && name == "glGetIntegerv") return procedure(cardIntegers);
    if (fault() == "depth" && name == "glDepthFunc")
        return procedure([](GLenum) { pass("glDepthFunc", GLenum{GL_ALWAYS}); });
    if (fault() == "blank" && name == "glReadPixels")
        return procedure(
            [](GLint, GLint, GLsizei width, GLsizei height, GLenum, GLenum, void* pixels) {
                std::memset(pixels, 0, std::size_t{3} * width * height);
            });
    if (fault() == "instant") {
        if (name == "glDrawArrays") return idle(PFNGLDRAWARRAYSPROC{});
        if (name == "glDrawArraysInstanced") return idle(PFNGLDRAWARRAYSINSTANCEDPROC{});
        if (name == "glDrawElements") return idle(PFNGLDRAWELEMENTSPROC{});
        if (name == "glDrawElementsInstanced") return idle(PFNGLDRAWELEMENTSINSTANCEDPROC{});
        if (name == "glDrawElementsBaseVertex") return idle(PFNGLDRAWELEMENTSBASEVERTEXPROC{});
        if (name == "glMultiDrawElementsBaseVertex")
            return idle(PFNGLMULTIDRAWELEMENTSBASEVERTEXPROC{});
        if (name == "glQueryCounter") return procedure(queryCounter);
        if (name == "glGetQueryObjecti64v") return procedure(queryResult);
        if (name == "glFinish") return [] { std::fputs("glFinish\n", stderr); };
    }
    return realLoader(name.data());
}

}  // namespace

extern "C" {

Procedure eglGetProcAddress(const char* name) {
    realLoader = reinterpret_cast<Loader>(dlsym(RTLD_NEXT, "eglGetProcAddress"));
    return withFault(name);
}

Procedure glfwGetProcAddress(const char* name) {
    realLoader = reinterpret_cast<Loader>(dlsym(RTLD_NEXT, "glfwGetProcAddress"));
    return withFault(name);
}

unsigned eglMakeCurrent(void* display, void* draw, void* read, void* context) {
    if (fault() == "worker" && gettid() != getpid()) return 0;
    return reinterpret_cast<decltype(&eglMakeCurrent)>(dlsym(RTLD_NEXT, "eglMakeCurrent"))(
        display, draw, read, context);
}
}
