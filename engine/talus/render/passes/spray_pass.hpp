#pragma once

#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// Blends the spray of the nearby waterfalls over the bound target. The land must have water.
Result<> drawSpray(const PassContext& context, const gpu::Texture& surfaceBuffer);

}  // namespace talus
