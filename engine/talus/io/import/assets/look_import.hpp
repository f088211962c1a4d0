#pragma once

#include <filesystem>
#include <vector>

#include "talus/look/look.hpp"
#include "talus/look/shading/look_images.hpp"

namespace talus {

/// A 2:1 panorama, a cube as a cross or a strip, or six square faces given by any one of them or by
/// their folder. Faces are told by their names: px, posx or right; nx, negx or left; and so on for
/// top, bottom, front and back.
Result<Panorama> importSky(const std::string& path);

/// The files that `importSky` may read.
std::vector<std::filesystem::path> skyFiles(const std::string& path);

}  // namespace talus
