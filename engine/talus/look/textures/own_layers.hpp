#pragma once

#include <functional>
#include <span>

#include "talus/look/textures/material_texture.hpp"
#include "talus/look/textures/texture_set.hpp"

/// The user's texture sets, made alike so that they can be layers of one array.
namespace talus {

/// The size and depth that all the layers have.
struct LayerShape {
    int side = 0;
    bool deepColor = false;
    bool deepSurface = false;
    int wantedSide = 0;  ///< What the largest set needs, which `side` may be less than.

    bool operator==(const LayerShape&) const = default;
};

/// The side is halved until all the layers fit this.
constexpr double kMostTextureBytes = 3e9;

LayerShape layerShapeOf(std::span<const TextureSet* const> sets);

/// Stretches or shrinks texels that wrap around to a square, and hands on each row.
/// If they are `srgb`, the first three channels come as linear light.
void resampleRows(const Texels& texels, int side, bool srgb,
                  const std::function<void(int row, std::span<const glm::vec4>)>& visit);

/// A built-in texture as the colour plane of a set that has none. Its mean is kTextureMean.
Texels colorPlaneOf(Material pattern);

}  // namespace talus
