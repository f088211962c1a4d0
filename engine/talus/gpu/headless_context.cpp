#include "talus/gpu/context.hpp"
#include "talus/gpu/offscreen_context.hpp"

namespace talus::gpu {

Result<Context> headlessContext() {
    Error reason{fmt::format("OpenGL 4.1 is needed, but {}", NativeContext::advice())};
    // A software driver can be listed before that of a graphics card.
    for (const bool softwareWillDo : {false, true}) {
        for (const auto& make : NativeContext::makers()) {
            Context context = make();
            if (!context) continue;
            const Result<> loaded = loadOpenGl(NativeContext::find);
            if (loaded && (softwareWillDo || !capabilities().software)) return context;
            if (!loaded) reason = loaded.error();
        }
    }
    return tl::unexpected(reason);
}

}  // namespace talus::gpu
