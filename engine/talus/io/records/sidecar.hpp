#pragma once

#include <filesystem>
#include <optional>

#include "talus/terrain/map_source.hpp"

namespace talus {

/// The file that describes an exported scene, and its `format`.
constexpr const char* kManifestName = "manifest.json";
constexpr const char* kSceneFormat = "talus-scene";

inline bool mayBeSceneHeightmap(const std::filesystem::path& file) {
    return file.filename().string().starts_with("height");
}

/// What an exported heightmap cannot say about itself, kept beside it as `NAME.EXT.json`.
struct Sidecar {
    glm::ivec2 samples{};
    glm::dvec2 size{};    ///< Metres from the first sample to the last.
    glm::dvec2 centre{};  ///< World x and z of its middle; not zero for a tile.
    double minMetres = 0;
    double maxMetres = 0;
    bool normalized = true;  ///< The file's full range spans min to max; otherwise it holds metres.
    RawType type = RawType::Auto;
    bool southFirst = false;
};

std::filesystem::path sidecarPath(const std::filesystem::path& heightmap);

std::string formatSidecar(const Sidecar& sidecar);

/// Nothing if `heightmap` has no sidecar, or the JSON beside it is some other program's.
Result<std::optional<Sidecar>> readSidecar(const std::filesystem::path& heightmap);

}  // namespace talus
