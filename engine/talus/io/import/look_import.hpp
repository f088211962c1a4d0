#pragma once

#include "talus/look/look.hpp"
#include "talus/look/look_images.hpp"

namespace talus {

/// Either path may be empty. The pictures are scaled to the size of the built-in textures.
Result<OwnTexture> importTexture(const std::string& albedoPath, const std::string& normalPath);

/// A 2:1 panorama, or six square faces given by any one of them or by their folder. Faces are told
/// by their names: px, posx or right; nx, negx or left; and so on for top, bottom, front and back.
Result<Panorama> importSky(const std::string& path);

/// Reads the pictures that a Look names, keeping the latest so that an edit decodes nothing again.
class LookLoader {
public:
    Result<LookImages> load(const Look& look);

private:
    Look loadedFor_;
    LookImages images_;
};

}  // namespace talus
