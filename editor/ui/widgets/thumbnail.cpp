#include "ui/widgets/thumbnail.hpp"

#include "talus/terrain/field/relief.hpp"
#include "talus/terrain/field/resample.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus::ui {
namespace {

gpu::Texture paint(const Value& value, PortType type, int texels) {
    const glm::ivec2 size =
        fitWithin(value.field ? value.field->samples()
                              : glm::ivec2(value.colors->columns(), value.colors->rows()),
                  texels);
    const Heightfield small = value.field
                                  ? Heightfield{pick(value.field->metres, size), value.field->size}
                                  : Heightfield{{size.x, size.y, 0}, {1, 1}};
    const HeightRange range =
        type == PortType::Mask
            ? HeightRange{0, 1}
            : rangeOf(std::span<const float>(small.metres.begin(), small.metres.end()));
    ColorMap pixels(size.x, size.y);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            const float share = std::clamp(
                (small.metres(x, y) - range.min) / std::max(range.span(), 1e-6F), 0.0F, 1.0F);
            glm::vec3 color(255 * (type == PortType::Mask ? share : 0.3F + 0.64F * share));
            if (const ColorMap* colors = value.colors.get()) {
                const glm::vec4 over = (*colors)(x * (colors->columns() - 1) / (size.x - 1),
                                                 y * (colors->rows() - 1) / (size.y - 1));
                color = glm::mix(color, glm::vec3(over), over.a / 255);
            }
            if (type == PortType::Height) color *= 0.3F + hillshade(small, x, y);
            pixels(x, y) = glm::vec4(glm::min(color, 255.0F), 255);
        }
    }
    return gpu::Texture({gpu::kRgba8, size}, pixels.begin());
}

}  // namespace

const gpu::Texture& Thumbnail::textureOf(const Value& value, PortType type, int texels) {
    if (field_.lock() != value.field || colors_.lock() != value.colors ||
        (!value.colors && coloured_))
        texture_ = paint(value, type, texels);
    field_ = value.field;
    colors_ = value.colors;
    coloured_ = value.colors != nullptr;
    return texture_;
}

void Thumbnail::draw(const std::shared_ptr<const Heightfield>& field, float side, PortType type) {
    constexpr int kTexels = 192;
    if (!field) return ImGui::Dummy({side, side});
    const glm::vec2 shape = field->size / std::max(field->size.x, field->size.y);
    ImGui::Image(textureId(textureOf({field}, type, kTexels).name()),
                 vec(glm::max(shape * side, 1.0F)));
}

}  // namespace talus::ui
