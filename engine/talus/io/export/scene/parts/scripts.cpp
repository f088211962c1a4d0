// The scripts that put a scene together in its tool. They are the same for every scene, and read
// all that the user has named from the manifest, so no name can become code.

#include "talus/core/embedded_file.hpp"
#include "talus/io/export/scene/scene.hpp"

namespace talus {

std::span<const EmbeddedFile> exportScripts();

namespace exporting {

void planScripts(const ScenePlan& plan, SceneParts& parts) {
    const std::string folder = fmt::format("{}/", plan.profile().scripts);
    for (const EmbeddedFile& script : exportScripts()) {
        if (!script.name.starts_with(folder)) continue;
        parts.push_back({{{std::string(script.name.substr(folder.size())), "script",
                           static_cast<double>(script.bytes.size())}},
                         0,
                         [&script](BuiltScene& scene, const Progress&) {
                             return scene.folder.writeNext(script.bytes);
                         }});
    }
}

}  // namespace exporting
}  // namespace talus
