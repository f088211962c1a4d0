#pragma once

#include <vector>

#include "talus/terrain/field/window.hpp"

namespace talus {

/// One part of a picture, in pixels from its bottom left.
struct PictureTile {
    Window kept;
    Window drawn;  ///< With a margin, for the filters that read a pixel's neighbours.
};

/// Covers a picture with tiles that each keep about `mostPixels` or fewer. One tile if it fits.
std::vector<PictureTile> tilesOf(glm::ivec2 size, double mostPixels, int longestSide);

/// `size`, or else the largest of its shape that has at most `mostPixels`.
glm::ivec2 withinPixels(glm::ivec2 size, double mostPixels);

}  // namespace talus
