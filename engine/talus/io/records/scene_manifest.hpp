#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>

#include "talus/io/records/sidecar.hpp"
#include "talus/platform/input_file.hpp"

namespace talus {

/// The manifest of the scene that Talus exported into a folder. It is null if there is none, or if
/// it is damaged.
inline nlohmann::json readSceneManifest(const std::filesystem::path& folder) {
    constexpr std::size_t kMostBytes = std::size_t{16} << 20;
    nlohmann::json manifest = nlohmann::json::parse(
        readText(folder / kManifestName, kMostBytes).value_or(""), nullptr, false);
    if (!manifest.contains("format") || manifest["format"] != kSceneFormat) return nullptr;
    return manifest;
}

}  // namespace talus
