#include "talus/render/resources/prop_store.hpp"

#include <vector>

#include "talus/look/shared_glsl.hpp"

namespace talus {
namespace {

constexpr int kTexelsEach = sizeof(PropInstance) / sizeof(glm::vec4);

}  // namespace

void PropStore::clear(int count) {
    const glm::ivec2 size(kTexelsEach * glsl::kPropsInRow, 2 * count / glsl::kPropsInRow + 1);
    if (size.y > texture_.size().y) texture_ = gpu::Texture({gpu::kRgba32F, size, GL_NEAREST});
    count_ = 0;
}

bool PropStore::hasRoomFor(int count) const {
    return count_ + count <= texture_.size().y * glsl::kPropsInRow;
}

int PropStore::add(std::span<const PropInstance> props, glm::vec2 shift) {
    std::vector<PropInstance> moved(props.begin(), props.end());
    for (PropInstance& prop : moved) prop.root += glm::vec4(shift.x, 0, shift.y, 0);
    const int first = count_;
    const int end = first + static_cast<int>(props.size());
    while (count_ < end) {
        const auto [row, column] = std::div(count_, glsl::kPropsInRow);
        const int inRow = std::min(end - count_, glsl::kPropsInRow - column);
        texture_.upload({{kTexelsEach * column, row}, {kTexelsEach * inRow, 1}},
                        &moved[count_ - first]);
        count_ += inRow;
    }
    return first;
}

}  // namespace talus
