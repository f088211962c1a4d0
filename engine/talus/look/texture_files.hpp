#pragma once

#include <string>

namespace talus {

/// The files of one of the user's materials. Any may be empty, and the single pictures replace
/// those of the folder.
struct TextureFiles {
    std::string folder{};  ///< Or an archive.
    std::string texture{};
    std::string normalMap{};

    bool operator==(const TextureFiles&) const = default;
};

}  // namespace talus
