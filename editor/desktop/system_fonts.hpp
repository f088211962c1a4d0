#pragma once

#include <filesystem>
#include <span>
#include <vector>

namespace talus::native {

struct FontFile {
    std::filesystem::path path;
    int index = 0;  ///< Within a collection.
};

/// Installed outline fonts that may have some of these characters, the best first.
std::vector<FontFile> fontsFor(std::span<const char32_t> characters);

}  // namespace talus::native
