#pragma once

#include "talus/render/renderer/renderer.hpp"

/// Scenes whose pictures are known on paper, drawn by the real renderer. Each returns what it
/// measured.
namespace talus::doctor {

Result<std::string> checkTessellation(Renderer& renderer);
Result<std::string> checkHeights(Renderer& renderer);
Result<std::string> checkShadow(Renderer& renderer);
Result<std::string> checkDepth(Renderer& renderer);

}  // namespace talus::doctor
