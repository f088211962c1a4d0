#pragma once

#include "talus/look/shared_glsl.hpp"
#include "talus/render/feature_set.hpp"
#include "talus/render/frame.hpp"
#include "talus/terrain/terrain.hpp"

/// What a frame's settings come to: which passes run, and how.
namespace talus {

/// Views whose pixels are data, which smoothing would falsify.
bool showsData(View view);

/// Whether its pipeline ignores the terrain's heights.
bool hasOwnHeights(const Frame& frame);

/// False for the simple shading and the debug views.
bool isPhysical(const Frame& frame);

/// The error view measures the mesh against the heightmap, and so has no displacement.
bool isDisplaced(const Frame& frame);

/// How many frames are averaged for a picture to keep.
int passesOfStill(const Frame& frame);

/// The supersampling factor.
int samplesPerSide(const Frame& frame);

/// `submerged` says that the eye is under the waves.
FeatureSet featuresOf(const Frame& frame, const Terrain& terrain, bool submerged, bool software);

}  // namespace talus
