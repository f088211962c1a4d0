#pragma once

#include "talus/gpu/texture.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus::ui {

/// A small top-down picture of a heightfield: its heights in grey, with a little relief.
class Thumbnail {
public:
    /// Draws it to fit a square of `side` pixels, as one widget. It is remade when `field` changes.
    void draw(const std::shared_ptr<const Heightfield>& field, float side);

private:
    std::weak_ptr<const Heightfield> made_;
    gpu::Texture texture_;
};

}  // namespace talus::ui
