#pragma once

#include <glm/ext/vector_uint4_sized.hpp>
#include <glm/glm.hpp>

#include "talus/core/grid.hpp"
#include "talus/look/texture_files.hpp"

namespace talus {

/// Four channels from 0 to 1, of 8 or of 16 bits.
class Texels {
public:
    Texels() = default;
    Texels(glm::ivec2 size, bool deep) : high_(size.x, size.y) {
        if (deep) low_ = {size.x, size.y};
    }

    bool empty() const { return high_.empty(); }
    /// Whether it has 16 bits.
    bool deep() const { return !low_.empty(); }
    glm::ivec2 size() const { return {high_.columns(), high_.rows()}; }
    std::size_t bytes() const { return sizeof(glm::u8vec4) * (high_.size() + low_.size()); }

    glm::vec4 at(int x, int y) const {
        if (!deep()) return glm::vec4(high_(x, y)) / 255.0F;
        return (256.0F * glm::vec4(high_(x, y)) + glm::vec4(low_(x, y))) / 65535.0F;
    }

    void set(int x, int y, glm::vec4 value) {
        const glm::ivec4 code = glm::clamp(value, 0.0F, 1.0F) * (deep() ? 65535.0F : 255.0F) + 0.5F;
        high_(x, y) = deep() ? code >> 8 : code;
        if (deep()) low_(x, y) = code & 255;
    }

private:
    Grid<glm::u8vec4> high_;
    Grid<glm::u8vec4> low_;
};

/// A tileable material made from the user's pictures. Both planes have one size.
struct TextureSet {
    static constexpr int kLongestSide = 4096;

    /// sRGB colour, and height stretched to fill 0..1. It is empty if only a normal map was given.
    Texels color;
    /// The normal's x and y (rightwards and towards later rows) around 0.5, roughness, and the
    /// share of ambient light that arrives.
    Texels surface;
    glm::vec3 meanColor{};      ///< Linear.
    bool hasHeight = false;     ///< Otherwise the height is guessed from the brightness.
    bool hasRoughness = false;  ///< Otherwise it is 1.
};

}  // namespace talus
