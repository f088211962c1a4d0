#pragma once

// Programs include the camera by this path.
#include "talus/core/camera.hpp"
