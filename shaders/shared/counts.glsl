// Every count that both the shaders and the engine need. This file also compiles as C++.

// In the order that they are laid: each covers those before it.
const int kSoil = 0;
const int kGrass = 1;
const int kSand = 2;
const int kScree = 3;
const int kRock = 4;
const int kSnow = 5;
const int kMaterialCount = 6;
const int kMostMaterials = 32;  // with those that the user adds, which follow

// The maps of the whole world that share one texture array: see WorldMapLayout.
const int kErosionMap = 0;
const int kClimateMap = 1;
const int kPaintMap = 2;
const int kMorePaintMap = 3;
const int kWorldMapCount = 4;

// The tiled textures share one array: the noise of variation, an albedo for each material, and a
// surface for each material, for the water's ripples and for each pattern of relief.
const int kTileTexels = 512;
const int kRippleLayer = kMaterialCount;
const int kFirstReliefLayer = kRippleLayer + 1;
const int kVariationTile = 0;
const int kFirstAlbedoTile = 1;
const int kFirstSurfaceTile = kFirstAlbedoTile + kMaterialCount;

// The patterns of relief: broken rock from above, the same on a wall, and loose stones.
const int kCragPattern = 0;
const int kCliffPattern = 1;
const int kStonePattern = 2;
const int kReliefPatternCount = 3;

// No pattern of rock is further from 0, and no stone taller, in widths of the pattern.
const float kCragReach = 0.036f;
const float kTallestStone = 0.045f;

// The last biome is the ocean, which is wherever no other fits.
const int kBiomeCount = 7;
const int kLandBiomeCount = kBiomeCount - 1;
const int kMostLegendColors = kBiomeCount;

// The shadow maps have a layer for each cascade, and then one for the host's objects.
const int kCascadeCount = 4;
const int kObjectShadowTexels = 512;

// The panorama of the clouds is read as if they were this share of their thickness above their
// base, and at least this far above or below the eye.
const float kPanoramaPlane = 0.15f;
const float kLeastPanoramaMetres = 700.0f;

const float kMirrorWithinMetres = 2.5f;  // of its level, water can use a lake's mirrored picture

const int kMostCaps = 4;  // clouds on peaks

const int kWaveCount = 32;            // of the wind sea
const float kCurvedSeaLevel = 16.0f;  // the tessellation of the sea's outer rings, if it is curved
const int kDaylightTexels = 96;       // each side of the sky and haze maps

const int kMaxTessellation = 64;
const int kFinestTier = -5;  // a quad of this tier splits no further

// An endless world has this many finer maps inside its coarsest. Each may be off the camera by a
// share of its half width before that shows.
const int kInsetCount = 4;
const float kInsetSlack = 0.2f;

// An impostor is the nearest of these views of its model, taken from level upwards.
const int kImpostorBearings = 6;  // level views, evenly around it
const int kImpostorTilts = 3;     // views from higher and higher, on one bearing
const int kImpostorViews = kImpostorBearings + kImpostorTilts;
const float kDegreesBetweenViews = 27.0f;

const int kGrassChunkSide = 8;  // tufts
const int kGrassChunksInRow = 32;

// The pictures of the foliage texture, which has a layer for each.
const int kFoliageTexels = 256;
const int kPlainPicture = 0;
const int kBarkPicture = 1;
const int kBirchBarkPicture = 2;
const int kStonePicture = 3;
const int kSprucePicture = 4;  // this and the rest are leaves
const int kPinePicture = 5;
const int kOakPicture = 6;
const int kBirchPicture = 7;
const int kPalmPicture = 8;
const int kFernPicture = 9;
const int kGrassPicture = 10;
const int kSeedingGrassPicture = 11;
const int kFlowerPicture = 12;
const int kFoliagePictureCount = 13;
const float kLeafCutoff = 0.4f;  // a picture is drawn where its alpha is above this

// The surroundings are a grid with this many quads across the land, and more on each side of it,
// each wider than the last by a factor.
const int kQuadsAcrossLand = 8;
const int kQuadsBeyondLand = 11;
const float kSurroundingsGrowth = 1.35f;

// See Water::marks and Roads::marks.
const float kShoreCells = 16.0f;
const float kFastestFlow = 4.0f;  // metres a second
const float kRoadCells = 8.0f;
const float kNarrowRoadCells = 2.0f;
const float kFurthestMark = 0.995f;  // a distance above this share of its range means none is near

// The ground is cut away where the map of holes is above this. Whatever is more metres than the
// next behind a hole is lost in the dark.
const float kHoleFrom = 0.5f;
const float kVoidMetres = 30.0f;

// A byte that holds a value from -1 to 1 has this code for 0, and this many for 1.
const float kZeroCode = 128.0f;
const float kCodesInOne = 127.0f;

// See GradientLattice.
const int kGradientsPerSide = 256;
const int kGradientStepPerRow = 43641;
const int kGradientStepPerSeed = 29591;
