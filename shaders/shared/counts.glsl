// Every count that both the shaders and the engine need. This file also compiles as C++.

// In the order that they are laid: each covers those before it.
const int kSoil = 0;
const int kGrass = 1;
const int kSand = 2;
const int kScree = 3;
const int kRock = 4;
const int kSnow = 5;
const int kMaterialCount = 6;

// The tiled textures have a layer for each material, and then one for the water's ripples.
const int kTileTexels = 512;
const int kRippleLayer = kMaterialCount;

// The last biome is the ocean, which is wherever no other fits.
const int kBiomeCount = 7;
const int kLandBiomeCount = kBiomeCount - 1;
const int kMostLegendColors = kBiomeCount;

const int kCascadeCount = 4;
const int kWaveCount = 6;
const int kDaylightTexels = 96;  // each side of the sky and haze maps

const int kMaxTessellation = 64;
const int kFinestTier = -5;  // a quad of this tier splits no further

// An endless world has this many finer maps inside its coarsest. Each may be off the camera by a
// share of its half width before that shows.
const int kInsetCount = 4;
const float kInsetSlack = 0.2f;

// An impostor is the nearest of these views of its model, taken from level upwards.
const int kImpostorViews = 4;
const float kDegreesBetweenViews = 27.0f;

const int kGrassChunkSide = 16;  // blades
const int kBladeVertices = 5;

// See Water::marks and Roads::marks.
const float kShoreCells = 16.0f;
const float kFastestFlow = 4.0f;  // metres a second
const float kRoadCells = 8.0f;
const float kNarrowRoadCells = 2.0f;

// See GradientLattice.
const int kGradientsPerSide = 256;
const int kGradientStepPerRow = 43641;
const int kGradientStepPerSeed = 29591;
