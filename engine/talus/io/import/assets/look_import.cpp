#include "talus/io/import/assets/look_import.hpp"

#include <glm/gtc/color_space.hpp>

#include "talus/io/import/assets/picture.hpp"
#include "talus/look/shared_glsl.hpp"
#include "talus/look/textures/tile_patterns.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {
namespace {

/// The mean of the pixels under one texel.
glm::vec4 texelOf(const Picture& picture, int x, int y) {
    const glm::ivec2 size(picture.pixels.columns(), picture.pixels.rows());
    const glm::ivec2 taps = glm::max(size / tile::kSize, 1);
    glm::dvec4 sum(0);
    for (int i = 0; i < taps.x * taps.y; ++i) {
        const glm::dvec2 within =
            (glm::dvec2(i % taps.x, std::div(i, taps.x).quot) + 0.5) / glm::dvec2(taps);
        sum += bilinear<glm::dvec4>(
            picture.pixels,
            (glm::dvec2(x, y) + within) * glm::dvec2(size) / double{tile::kSize} - 0.5);
    }
    return sum / static_cast<double>(taps.x * taps.y);
}

/// Without a normal map, the relief comes from the alpha, or failing that from the brightness.
OwnTexture fromAlbedo(const Picture& picture) {
    constexpr float kReliefInTexels = 8;
    Grid<SurfacePoint> points(tile::kSize, tile::kSize);
    glm::dvec3 sum(0);
    for (int y = 0; y < tile::kSize; ++y) {
        for (int x = 0; x < tile::kSize; ++x) {
            const glm::vec4 texel = texelOf(picture, x, y);
            const glm::vec3 linear =
                picture.highRange ? glm::vec3(texel) : glm::convertSRGBToLinear(glm::vec3(texel));
            points(x, y) = {linear, kReliefInTexels * (picture.hasAlpha ? texel.a : texel.g / 2)};
            sum += linear;
        }
    }
    return {packTexture(points), sum / static_cast<double>(points.size())};
}

OwnTexture fromNormalMap(const Picture& picture) {
    OwnTexture own;
    Grid<glm::u8vec4>& surface = own.texture.surface;
    surface = Grid<glm::u8vec4>(tile::kSize, tile::kSize,
                                glm::u8vec4(glm::vec4(255 * glsl::kTextureMean)));
    for (int y = 0; y < tile::kSize; ++y) {
        for (int x = 0; x < tile::kSize; ++x) {
            // Its green points up the picture, and ours towards later rows.
            const glm::vec4 texel = glm::min(texelOf(picture, x, y), 1.0F);
            const glm::vec3 bytes =
                glm::vec3(texel.r, 1 - texel.g, picture.hasAlpha ? texel.a / 2 : 0.5F) * 255.0F +
                0.5F;
            surface(x, y) = {bytes, surface(x, y).w};
        }
    }
    return own;
}

Result<Picture> readTexture(const std::string& path, std::vector<std::string>& notes) {
    TALUS_ASSIGN(Picture picture, readPicture(path));
    if (std::max(picture.pixels.columns(), picture.pixels.rows()) > tile::kSize)
        notes.push_back(fmt::format(
            "{0} is drawn and exported at {1} x {1} pixels, as all ground textures are. The file "
            "itself is unchanged.",
            std::filesystem::path(path).filename().string(), tile::kSize));
    return picture;
}

}  // namespace

Result<OwnTexture> importTexture(const std::string& path, std::vector<std::string>& notes) {
    return readTexture(path, notes).map(fromAlbedo);
}

Result<OwnTexture> importNormalMap(const std::string& path, std::vector<std::string>& notes) {
    return readTexture(path, notes).map(fromNormalMap);
}

OwnTexture withNormalMap(const OwnTexture& albedo, const OwnTexture& normals) {
    OwnTexture both{.texture = {albedo.texture.albedo.copy(), normals.texture.surface.copy()},
                    .meanColor = albedo.meanColor};
    // The last channel is brightness, which belongs to the albedo.
    for (std::size_t i = 0; i < both.texture.surface.size(); ++i)
        both.texture.surface[i].w = albedo.texture.surface[i].w;
    return both;
}

}  // namespace talus
