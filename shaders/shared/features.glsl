// What a frame may have switched on, as bits. This file also compiles as C++: see
// render/feature_set.hpp. A shader tests one with `has`. The last that an int can hold is bit 31.

#ifndef __cplusplus
#define FEATURE(name, bit) const int name = 1 << (bit)
#endif

FEATURE(kDraft, 0);  // The quickest quality.
FEATURE(kLighting, 1);
FEATURE(kTexturing, 2);
FEATURE(kOcclusion, 3);
FEATURE(kDisplaced, 4);     // Crags and stones move the mesh.
FEATURE(kSurroundings, 5);  // Mirrored land lies around the map.
FEATURE(kFadedEdge, 6);     // The land fades into the sky instead.
FEATURE(kErosion, 7);
FEATURE(kBiomes, 8);
FEATURE(kPainted, 9);
FEATURE(kImagery, 10);      // A picture or the graph's colours lie on the land.
FEATURE(kInlandWater, 11);  // Rivers and lakes.
FEATURE(kRoads, 12);
FEATURE(kMarked, 13);  // Either of those two.
FEATURE(kSky, 14);
FEATURE(kSkybox, 15);
FEATURE(kCirrus, 16);
FEATURE(kClouds, 17);
FEATURE(kMist, 18);
FEATURE(kShafts, 19);   // Of shade in the air.
FEATURE(kVolumes, 20);  // Any of those three.
FEATURE(kShadows, 21);
FEATURE(kObjects, 22);  // The host's objects cast shadows.
FEATURE(kSea, 23);
FEATURE(kUnderwater, 24);
FEATURE(kFoam, 25);
FEATURE(kReflection, 26);      // The sea has a mirrored picture.
FEATURE(kMirroredLake, 27);    // Some lake has one.
FEATURE(kMirrorsLand, 28);     // Rivers and lakes trace their reflections.
FEATURE(kMirrored, 29);        // This view is such a picture.
FEATURE(kOwnMaterials, 30);    // The user has added some, or given one a texture.
FEATURE(kLandformLimits, 31);  // Flow or curvature limits a built-in material.

#ifndef __cplusplus
// A program may be compiled with some features fixed, which removes the code of those that are off.
#ifndef FIXED_FEATURES
#define FIXED_FEATURES 0
#define FIXED_ON 0
#endif

uniform int uFeatures;

bool has(int feature) {
    return (((FIXED_FEATURES & feature) != 0 ? FIXED_ON : uFeatures) & feature) != 0;
}
#endif
