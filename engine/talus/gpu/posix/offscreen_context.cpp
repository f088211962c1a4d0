#include "talus/gpu/offscreen_context.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>

namespace talus {
namespace {

class EglContext : public NativeContext {
public:
    EglContext(EGLDisplay display, EGLContext context) : display_(display), context_(context) {}
    ~EglContext() override {
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display_, context_);
    }

private:
    EGLDisplay display_;
    EGLContext context_;
};

std::unique_ptr<NativeContext> contextOn(EGLDisplay display) {
    if (eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return nullptr;
    eglBindAPI(EGL_OPENGL_API);
    std::array<EGLint, 9> wishes{EGL_CONTEXT_MAJOR_VERSION,
                                 4,
                                 EGL_CONTEXT_MINOR_VERSION,
                                 1,
                                 EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                 EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                 EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
                                 EGL_LOSE_CONTEXT_ON_RESET,
                                 EGL_NONE};
    // All of them, all but resets, or none: an older context can still say what the driver offers.
    for (const int count : {8, 6, 0}) {
        wishes[count] = EGL_NONE;
        EGLContext context =
            eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wishes.data());
        if (context == EGL_NO_CONTEXT) continue;
        auto owner = std::make_unique<EglContext>(display, context);
        if (eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE)
            return owner;
    }
    return nullptr;
}

}  // namespace

NativeContext::Procedure NativeContext::find(const char* function) {
    return eglGetProcAddress(function);
}

/// Mesa's surfaceless platform first, then each device, which is how NVIDIA's driver is reached.
std::vector<std::function<std::unique_ptr<NativeContext>()>> NativeContext::makers() {
    std::vector<std::function<std::unique_ptr<NativeContext>()>> all;
    const auto add = [&](EGLenum platform, void* device) {
        all.emplace_back(
            [=] { return contextOn(eglGetPlatformDisplay(platform, device, nullptr)); });
    };
    add(EGL_PLATFORM_SURFACELESS_MESA, nullptr);
    const auto queryDevices =
        reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    std::array<EGLDeviceEXT, 8> devices{};
    EGLint count = 0;
    if (queryDevices != nullptr) queryDevices(devices.size(), devices.data(), &count);
    for (int i = 0; i < count; ++i) add(EGL_PLATFORM_DEVICE_EXT, devices[i]);
    return all;
}

const char* NativeContext::advice() {
    return "no EGL driver was found (Debian: libegl-mesa0)";
}

}  // namespace talus
