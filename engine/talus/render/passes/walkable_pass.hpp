#pragma once

#include "talus/look/walkable.hpp"
#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// The overlay of walkable ground, for a bounded world.
class WalkablePass {
public:
    /// Blends it over the bound target.
    Result<> draw(const PassContext& context, const gpu::Texture& surfaceBuffer);

private:
    gpu::Texture tints_;
    std::weak_ptr<const void> world_;  ///< What those were made for, with the next.
    WalkRules rules_;
};

}  // namespace talus
