#pragma once

#include <glm/vec2.hpp>

#include "talus/core/setting.hpp"

namespace talus {

/// The tools that Talus exports for: the name in code, the name that users give, and whether the
/// tool takes the land as a heightmap. Each has a profile in io/export/targets.
#define TALUS_EXPORT_TARGETS(TARGET) \
    TARGET(Any, any, false)          \
    TARGET(Unreal, unreal, true)     \
    TARGET(Unity, unity, true)       \
    TARGET(Godot, godot, true)       \
    TARGET(Blender, blender, false)

#define TALUS_TARGET(Name, name, heightmap) Name,
enum class ExportTarget : std::uint8_t { TALUS_EXPORT_TARGETS(TALUS_TARGET) };
#undef TALUS_TARGET

#define TALUS_TARGET(Name, name, heightmap) std::string_view(#name),
inline constexpr std::array kExportTargetNames{TALUS_EXPORT_TARGETS(TALUS_TARGET)};
#undef TALUS_TARGET

/// Whether it takes the land as a heightmap. The others take a mesh.
constexpr bool isEngine(ExportTarget target) {
#define TALUS_TARGET(Name, name, heightmap) heightmap,
    return std::array{TALUS_EXPORT_TARGETS(TALUS_TARGET)}[static_cast<std::size_t>(target)];
#undef TALUS_TARGET
}

/// How a project's whole scene is exported. For a number, 0 chooses one that suits the land.
struct SceneOptions {
    ExportTarget target = ExportTarget::Blender;
    std::string folder{};
    int textureSize = 0;  ///< Texels along the land's longer side.
    glm::ivec2 tiles{};
    double maxError = 0;  ///< Metres.
    int levels = 0;
    double plantReach = 0;  ///< Metres.
    int detailedPlants = 2000;
    int displaced = 0;  ///< Times finer than the land's own heights; 0 bakes nothing into them.
    bool cliffs = false;
    bool compress = false;
    bool collision = false;

    bool operator==(const SceneOptions&) const = default;
};

void describe(const SettingScope& scope, SceneOptions& options);

}  // namespace talus
