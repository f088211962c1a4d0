#include "ui/thumbnail.hpp"

#include <glm/common.hpp>

#include "talus/core/color.hpp"
#include "talus/terrain/field/relief.hpp"
#include "talus/terrain/field/resample.hpp"
#include "ui/widgets.hpp"

namespace talus::ui {
namespace {

constexpr int kTexels = 192;

gpu::Texture paint(const Heightfield& field) {
    const Heightfield small{pick(field.metres, glm::ivec2(kTexels)), field.size};
    const HeightRange range =
        rangeOf(std::span<const float>(small.metres.begin(), small.metres.end()));
    Grid<Color> pixels(kTexels, kTexels);
    for (int y = 0; y < kTexels; ++y) {
        for (int x = 0; x < kTexels; ++x) {
            const float height = (small.metres(x, y) - range.min) / std::max(range.span(), 1e-6F);
            const float grey = (0.14F + 0.8F * height) * (0.55F + 0.65F * hillshade(small, x, y));
            pixels(x, y) = Color::hex(0x010101 * static_cast<unsigned>(255 * std::min(grey, 1.0F)));
        }
    }
    return gpu::Texture({gpu::kRgb8, glm::ivec2(kTexels)}, pixels.begin());
}

}  // namespace

void Thumbnail::draw(const std::shared_ptr<const Heightfield>& field, float side) {
    if (!field) return ImGui::Dummy({side, side});
    if (made_.lock() != field) texture_ = paint(*field);
    made_ = field;
    const glm::vec2 shape = field->size / std::max(field->size.x, field->size.y);
    ImGui::Image(textureId(texture_.name()), vec(glm::max(shape * side, 1.0F)));
}

}  // namespace talus::ui
