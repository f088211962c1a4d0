// Windows has no context without a window, so this makes one that is never shown.

#include "talus/gpu/offscreen_context.hpp"

#include <windows.h>

#include <array>
#include <bit>

namespace talus {
namespace {

// From WGL_ARB_create_context and its extensions.
constexpr int kMajorVersion = 0x2091;
constexpr int kMinorVersion = 0x2092;
constexpr int kProfileMask = 0x9126;
constexpr int kCoreProfile = 1;
constexpr int kResetStrategy = 0x8256;
constexpr int kLoseContextOnReset = 0x8252;

class WglContext : public NativeContext {
public:
    ~WglContext() override {
        wglMakeCurrent(nullptr, nullptr);
        if (context_ != nullptr) wglDeleteContext(context_);
        ReleaseDC(window_, device_);
        DestroyWindow(window_);
    }

    bool start() {
        PIXELFORMATDESCRIPTOR format{};
        format.nSize = sizeof format;
        format.nVersion = 1;
        format.dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER;
        format.cColorBits = 32;
        if (window_ == nullptr ||
            !SetPixelFormat(device_, ChoosePixelFormat(device_, &format), &format))
            return false;
        // Only an old context can find the call that makes a new one.
        if (!take(wglCreateContext(device_))) return false;
        const auto create = std::bit_cast<HGLRC(WINAPI*)(HDC, HGLRC, const int*)>(
            find("wglCreateContextAttribsARB"));
        std::array wishes{
            kMajorVersion,       4, kMinorVersion, 1, kProfileMask, kCoreProfile, kResetStrategy,
            kLoseContextOnReset, 0};
        for (const int count : {8, 6}) {
            wishes[count] = 0;
            if (create == nullptr || take(create(device_, nullptr, wishes.data()))) break;
        }
        return true;
    }

private:
    bool take(HGLRC context) {
        if (context == nullptr || !wglMakeCurrent(device_, context)) return false;
        if (context_ != nullptr) wglDeleteContext(context_);
        context_ = context;
        return true;
    }

    HWND window_ = CreateWindowExW(0, L"STATIC", L"", WS_POPUP, 0, 0, 1, 1, nullptr, nullptr,
                                   nullptr, nullptr);
    HDC device_ = GetDC(window_);
    HGLRC context_ = nullptr;
};

}  // namespace

NativeContext::Procedure NativeContext::find(const char* function) {
    // Some drivers return a small number, or -1, for what OpenGL 1.1 already had.
    const auto address = std::bit_cast<std::intptr_t>(wglGetProcAddress(function));
    if (address < -1 || address > 3) return std::bit_cast<Procedure>(address);
    return std::bit_cast<Procedure>(GetProcAddress(GetModuleHandleW(L"opengl32.dll"), function));
}

std::vector<std::function<std::unique_ptr<NativeContext>()>> NativeContext::makers() {
    return {[]() -> std::unique_ptr<NativeContext> {
        auto context = std::make_unique<WglContext>();
        return context->start() ? std::move(context) : nullptr;
    }};
}

const char* NativeContext::advice() {
    return "Windows offers none; install the driver of your graphics card";
}

}  // namespace talus
