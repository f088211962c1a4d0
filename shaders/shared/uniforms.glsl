// The uniform blocks. This file also compiles as C++, where each block is the struct that fills it.
// Members are ordered so that std140 adds no padding; linking checks that the sizes agree.
//
// Positions "from the eye" have the world's axes and the camera as their origin, which keeps floats
// precise far from the centre of the world.

#ifdef __cplusplus
#define UNIFORM_BLOCK(name) struct alignas(16) name
#else
#include "shared/counts.glsl"
#include "shared/features.glsl"
#define UNIFORM_BLOCK(name) layout(std140) uniform name
#endif

// What the maps of Water and Roads read as where there are none.
const float kNoInlandLevel = -1e9f;
const vec4 kNoWaterMarks = vec4(1.0f);
const vec4 kNoRoadMarks = vec4(1.0f, 1.0f, 0.0f, 0.0f);

const float kPi = 3.14159265f;

// The value in an albedo texture that stands for the material's mean colour.
const float kTextureMean = 0.4f;

// Where there are no samples left to measure a quad's error, its log2 goes on falling by this for
// each doubling of the level.
const float kFallBeyondSamples = 1.7f;

// Every tiled texture repeats within this, so positions can be wrapped to keep them precise.
const float kWrapMetres = 8192.0f;

// Scattering per metre at sea level by air and by a clear day's haze, and the heights over which
// each thins by a factor of e.
const vec3 kRayleigh = vec3(5.802e-6f, 13.558e-6f, 33.1e-6f);
const float kRayleighHeight = 8000.0f;
const float kMie = 2.2e-5f;
const float kMieHeight = 1200.0f;
const float kRayleighShare = 0.55f;  // of that scattering, in the air before the land

const float kDensestCloud = 0.2f;  // extinction per metre

// The light that water takes over a path of its clarity. Red goes first; the silt and weed of a
// river or a lake take some of the blue too.
const vec3 kSeaAbsorption = vec3(2.6f, 0.62f, 0.5f);
const vec3 kInlandAbsorption = vec3(2.3f, 1.0f, 1.15f);

// Changes with the viewpoint: the camera, its mirror image in the water, or the sun.
UNIFORM_BLOCK(ViewUniforms) {
    mat4 uClipFromEye;
    mat4 uShadowFromEye[kCascadeCount];  // into each cascade, 0..1
    vec4 uFrustum[4];                    // inward planes to cull against, from the eye
    vec4 uShadowTexels;                  // metres, in each cascade
    vec4 uShadowDepths;                  // metres from its front to its back
    mat4 uObjectShadowFromEye;           // into the map of the host's objects

    vec3 uForward;
    float uFocalLength;  // pixels
    vec3 uRight;         // reaches the right edge of the frame at depth 1
    float uPixelError;
    vec3 uUp;             // reaches the top edge
    float uAllowedAngle;  // radians of geometric error
    vec3 uEye;            // in the world
    float uDetail;
    vec3 uLodEye;  // from the eye: where levels are chosen from
    float uFixedLevel;

    vec2 uEyeSample;       // the whole heightmap column and row north-west of the eye
    vec2 uEyeOffset;       // metres from that sample to the eye
    vec2 uViewport;        // pixels being drawn: the whole picture, or one tile of it
    float uAllowedMetres;  // replaces uAllowedAngle in a shadow map; otherwise 0
    float uClipHeight;     // nothing below it is drawn
    vec3 uWrappedEye;      // uEye, with x and z wrapped to kWrapMetres
    float uFlat;           // 1 presses the land flat, to show the bare patches
    float uSplitReach;     // a quad nearer than this many of its widths splits in four; 0 for never
    float uLodClearance;   // metres: stands for every quad's distance below uLodEye in that rule
    vec2 uFirstPixel;      // where a tile lies in the whole picture
    vec2 uWholeSize;
    float uNearMetres;
    float uExposure;     // on top of that in the scene's light
    vec2 uJitter;        // pixels from each pixel's centre to where this frame samples it
    float uNoiseShift;   // differs between the frames that are averaged
    float uReliefError;  // the rise of displacement along one segment of the mesh, over its length
    vec2 uViewPadding;
    float uCurvature;   // metres that the land drops, over the square of its distance; 0 if flat
    float uHorizonDip;  // the sine of the angle by which that lowers the horizon
};

UNIFORM_BLOCK(SceneUniforms) {
    vec2 uSamples;   // columns and rows of the heightmap
    vec2 uCellSize;  // metres
    vec2 uCells;     // uSamples - 1
    vec2 uHeightRange;

    vec3 uSunDirection;  // towards the sun, or at night the moon
    float uHaze;
    vec3 uSunlight;  // irradiance facing the sun, after exposure like all light here
    float uCellsPerQuad;
    vec3 uSkylight;       // irradiance on level ground
    float uPlinthHeight;  // where the walls of the block end

    vec4 uMaterialColors[kMostMaterials];  // linear colour, metres to a tile
    // Roughness and specular; 1 if the colour is that of the user's texture; and 1 to hide repeats.
    vec4 uMaterialFinishes[kMostMaterials];
    // Its layer of the user's textures, or -1; the built-in pattern that it has otherwise; its
    // tile's width over its height; and the metres that its height map spans.
    vec4 uMaterialTextures[kMostMaterials];
    vec4 uTextureMeans[kMostMaterials];  // linear, of the user's texture
    // The built-in material that it lies above, and the shares of trees and of grass that it keeps.
    vec4 uAddedRules[kMostMaterials];
    vec4 uMaterialLimits[kMaterialCount];  // least and most height, least and most degrees of slope
    vec4 uMaterialRules[kMaterialCount];   // cap on its score, metres of blend, pull of erosion
    vec4 uLandformLimits[kMaterialCount];  // see landformFit
    vec4 uBiomeLimits[kLandBiomeCount];    // see biomeFit
    vec4 uBiomeGrounds[kBiomeCount];       // linear colour, material
    vec4 uBiomeRocks[kBiomeCount];         // linear colour, tree cover
    vec2 uBiomeSoftness;
    float uLapsePerMetre;
    float uBeach;

    vec4 uWaves[kWaveCount];  // crests per metre along x and z, crests gone by, amplitude
    float uSwellLength;
    float uSwellPhase;  // crests gone by
    float uWaveHeight;
    float uWindSeaDeviation;  // metres
    vec3 uRingWave;           // wave number, phase, amplitude
    float uWaveReach;         // see waveReachOf
    vec2 uRingCentre;
    vec2 uWaveHeading;
    vec3 uWaterColor;
    float uWaterLevel;  // far below everything when there is no water
    float uWaterClarity;
    float uRipples;
    float uWaterTime;
    float uStrata;

    vec2 uCloudDrift;
    float uCloudBase;
    float uCloudThickness;
    float uCloudCoverage;
    float uCloudDensity;
    float uColorVariation;
    float uSkyboxTurn;      // in whole turns
    vec3 uCloudShadowArea;  // centre x and z, and width, on the plane of the cloud base
    float uSkyboxGain;
    vec3 uPanoramaEye;  // where the panorama of the clouds was drawn from, drifted with them
    float uOvercast;    // see Daylight
    vec3 uCloudSunlight;
    float uStarlight;
    vec4 uCaps[kMostCaps];  // clouds on peaks: the middle of each one's base, and its radius
    vec2 uCloudHeights;     // between which there may be cloud
    int uCapCount;
    float uWindSeaSlopes;  // their variance
    vec4 uSeason;  // the shares of spring, autumn and winter, and the height of their snow line

    vec3 uTreeColor;
    float uTreeCover;
    vec2 uTreeLimits;   // greatest slope in degrees, and greatest height
    vec2 uGrassBlades;  // height, density
    vec4 uWind;         // heading x and z, strength, seconds

    float uTreeShelter;
    float uSunnySide;  // 1 if the noon sun is in the south, -1 if in the north
    float uImageryOpacity;
    float uExtraWaterDepth;
    float uFeatureCell;  // metres across a sample of the water and the roads
    float uInlandClarity;
    float uImageryRulesPlants;  // 1 for a photograph, and 0 for the colours of a graph
    float uExaggeration;

    vec3 uInlandColor;
    float uDisplacement;

    vec3 uSideSkylight;  // irradiance on a wall, on average
    float uCirrus;
    vec3 uEastSkylight;  // what facing east adds to that
    float uFlowers;
    vec3 uSouthSkylight;
    float uMistDrift;      // metres down the wind
    vec3 uMist;            // extinction per metre, the height of its floor, and its depth
    float uMaterialDepth;  // the most metres that any material's height map spans

    // Each map's columns and rows, its first layer, and 1 if it fills only a corner of that layer.
    vec4 uWorldMapPlaces[kWorldMapCount];
    vec4 uClimateRange;  // the temperature and precipitation of code 0, and how much more code 1 is
    vec4 uLandBounds;    // the sample positions of the land's first and last corner

    // An endless world's finer maps, coarsest first, as the sample positions of their centres.
    vec4 uInsets[kInsetCount];
    vec2 uInsetFocus;  // the camera's sample position
    float uViewRange;  // metres at which endless land, or the surroundings, have faded out
    int uZero;
};

// A loop's bound that keeps a GPU's compiler from unrolling it. Unrolled, a loop over uniforms
// loads them all at once, which is more than AMD's scalar registers hold.
#if defined(__cplusplus) || defined(SOFTWARE)
#define ROLLED(count) (count)
#else
#define ROLLED(count) ((count) + uZero)
#endif

// Begins a function whose uniforms and samplers must not be loaded earlier or kept for later, for
// the same reason. The branch is never taken, which a GPU's compiler cannot know.
#ifdef SOFTWARE
#define KEEP_APART(unused)
#else
// GLSL 4.1 cannot continue a line.
// clang-format off
#define KEEP_APART(unused) if (uZero == __LINE__) return unused
// clang-format on
#endif
