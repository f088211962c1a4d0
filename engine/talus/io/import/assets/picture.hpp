#pragma once

#include <glm/vec4.hpp>

#include <functional>
#include <span>
#include <string>

#include "talus/core/error.hpp"
#include "talus/core/grid.hpp"
#include "talus/core/progress.hpp"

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

/// One channel of a picture, at the size and with the values that the file has.
struct PictureChannel {
    static constexpr int kAlpha = 3;

    int index = 0;  ///< Red, green, blue or alpha, from 0.
    const Grid<float>& values;
    double fullScale = 0;     ///< The value of white, or 0 for floating point.
    bool headerless = false;  ///< The file is no picture, and was read as raw samples.
};

/// Calls `visit` once for each of the channels in `indices`, perhaps on several threads at once.
/// Grey serves as red, green and blue. Alpha may be left out if the picture is opaque.
Result<> decodeChannels(const std::string& path, std::span<const int> indices,
                        const std::function<void(const PictureChannel&)>& visit,
                        const Progress& progress = {});

}  // namespace talus
