#pragma once

#include <glm/ext/vector_uint4_sized.hpp>

#include <optional>

#include "talus/core/grid.hpp"
#include "talus/io/import/models/source_scene.hpp"

namespace talus::model_import {

using Texels = Grid<glm::u8vec4>;

/// Of one picture as it is stored, and of all those of a model once reduced.
constexpr std::size_t kMaxPicturePixels = std::size_t{8192} * 8192;
constexpr std::size_t kMaxModelPixels = std::size_t{16} * 4096 * 4096;

/// How many pixels `decodeTexels` would give, from the header. It is 0 where that cannot be told.
Result<std::size_t> measureTexels(const SourcePicture& picture);

/// Reduces a large picture, with a note. Errors don't name the picture.
Result<Texels> decodeTexels(const SourcePicture& picture, Notes& notes);

/// Whether its alpha both shows and hides a fair part of it.
bool hasGaps(const Texels& texels);

/// Whether it is the blue of tangent-space normals, and not heights.
bool looksLikeNormals(const Texels& texels);

/// Sets the alpha from that of `opacity`, or from its brightness if it has no gaps.
void applyOpacityMap(Texels& texels, const Texels& opacity);

/// An opacity map that hides the plain background, if the picture shows things on one.
std::optional<Texels> keyOutBackground(const Texels& texels);

/// Gives hidden texels the colour of the visible ones nearby, so that filtering makes no fringes.
void bleedColor(Texels& texels, float cutoff);

}  // namespace talus::model_import
