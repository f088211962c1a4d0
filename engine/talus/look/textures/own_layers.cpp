#include "talus/look/textures/own_layers.hpp"

#include <glm/gtc/color_space.hpp>

#include <bit>

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

/// The sRGB curve, by table.
float linearOf(float code) {
    constexpr int kSteps = 4096;
    static const auto kTable = [] {
        std::array<float, kSteps + 2> table{};
        for (int i = 0; i < std::ssize(table); ++i)
            table[i] = glm::convertSRGBToLinear(glm::vec3(static_cast<float>(i) / kSteps)).x;
        return table;
    }();
    const auto step = static_cast<int>(code * kSteps);
    return glm::mix(kTable[step], kTable[step + 1], code * kSteps - static_cast<float>(step));
}

struct Tap {
    int texel;
    float weight;
};

/// A tent filter, as wide as the coarser of the two.
std::vector<Tap> tapsOf(int texel, int from, int to) {
    const double scale = 1.0 * from / to;
    const double centre = (texel + 0.5) * scale - 0.5;
    const double reach = std::max(scale, 1.0);
    std::vector<Tap> taps;
    float total = 0;
    for (auto i = static_cast<int>(std::floor(centre - reach)) + 1; i < centre + reach; ++i) {
        taps.push_back(
            {(i % from + from) % from, static_cast<float>(1 - std::abs(i - centre) / reach)});
        total += taps.back().weight;
    }
    for (Tap& tap : taps) tap.weight /= total;
    return taps;
}

}  // namespace

LayerShape layerShapeOf(std::span<const TextureSet* const> sets) {
    constexpr double kWithMipmaps = 4.0 / 3;
    LayerShape shape;
    for (const TextureSet* set : sets) {
        const glm::uvec2 size = set->surface.size();
        const int least = set->color.empty() ? glsl::kTileTexels : 1;
        shape.side = std::max(
            {shape.side, least, static_cast<int>(std::bit_ceil(std::max(size.x, size.y)))});
        shape.deepColor |= set->color.deep();
        shape.deepSurface |= set->surface.deep();
    }
    shape.wantedSide = shape.side;
    const double bytesPerTexel =
        kWithMipmaps * ((shape.deepColor ? 8 : 4) + (shape.deepSurface ? 8 : 4));
    while (bytesPerTexel * shape.side * shape.side * static_cast<double>(sets.size()) >
           kMostTextureBytes)
        shape.side /= 2;
    return shape;
}

void resampleRows(const Texels& texels, int side, bool srgb,
                  const std::function<void(int, std::span<const glm::vec4>)>& visit) {
    std::vector<std::vector<Tap>> across(side);
    for (int x = 0; x < side; ++x) across[x] = tapsOf(x, texels.size().x, side);
    parallelFor(side, [&](int y) {
        std::vector<glm::vec4> row(side, glm::vec4(0));
        for (const Tap down : tapsOf(y, texels.size().y, side)) {
            for (int x = 0; x < side; ++x) {
                for (const Tap tap : across[x]) {
                    glm::vec4 texel = texels.at(tap.texel, down.texel);
                    if (srgb)
                        texel = {linearOf(texel.r), linearOf(texel.g), linearOf(texel.b), texel.a};
                    row[x] += down.weight * tap.weight * texel;
                }
            }
        }
        visit(y, row);
    });
}

Texels colorPlaneOf(Material pattern) {
    const Grid<glm::u8vec4> albedo = generateTexture(pattern).albedo;
    Texels plane({albedo.columns(), albedo.rows()}, false);
    forEachSample(albedo, [&](int x, int y) {
        plane.set(x, y, glm::convertLinearToSRGB(glm::vec4(albedo(x, y)) / 255.0F, 2.4F));
    });
    return plane;
}

}  // namespace talus
