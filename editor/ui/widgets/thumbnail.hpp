#pragma once

#include <memory>

#include "talus/gpu/texture.hpp"
#include "talus/graph/interface/node_kind.hpp"

namespace talus::ui {

/// A top-down picture of a value: heights in grey with a little relief, a field or a mask in plain
/// grey, and colours over the heights if it has both.
class Thumbnail {
public:
    /// Draws a field to fit a square of `side` pixels, as one widget.
    void draw(const std::shared_ptr<const Heightfield>& field, float side,
              PortType type = PortType::Height);

    /// The picture, at most `texels` a side. It is remade when the value changes.
    const gpu::Texture& textureOf(const Value& value, PortType type, int texels);

private:
    std::weak_ptr<const Heightfield> field_;
    std::weak_ptr<const ColorMap> colors_;
    bool coloured_ = false;  ///< Colours that have since been freed still count.
    gpu::Texture texture_;
};

}  // namespace talus::ui
