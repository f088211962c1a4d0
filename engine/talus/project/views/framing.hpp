#pragma once

#include "talus/core/camera.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// `camera` moved so that the whole terrain just fills a frame of this aspect ratio.
Camera framing(Camera camera, const Terrain& terrain, double aspect);

/// Like `framing`, with equal margins on opposite sides of the frame.
Camera centredFraming(Camera camera, const Terrain& terrain, double aspect);

/// All of the terrain, from the south-south-west.
Camera overview(Camera camera, const Terrain& terrain, double aspect);

/// `camera`, lifted to a fair viewpoint if the terrain has grown over it.
Camera aboveGround(Camera camera, const Terrain& terrain);

}  // namespace talus
