#pragma once

#include <glm/vec4.hpp>

#include <string>

#include "talus/core/error.hpp"
#include "talus/core/grid.hpp"

namespace talus {

/// A colour picture as it is stored: 0..1 and usually sRGB, or linear light if `highRange`.
struct Picture {
    Grid<glm::vec4> pixels;
    bool hasAlpha = false;
    bool highRange = false;
};

/// A larger picture is reduced to this.
constexpr int kLongestPicture = 4096;

/// Reads any picture format that heightmaps can have.
Result<Picture> decodePicture(const std::string& path);

/// The same, with errors that name the file.
Result<Picture> readPicture(const std::string& path);

}  // namespace talus
