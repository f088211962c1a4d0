#pragma once

#include <glm/mat4x4.hpp>

#include <memory>

#include "talus/gpu/context.hpp"
#include "talus/lod/drawable_terrain.hpp"
#include "talus/render/depth_mapping.hpp"
#include "talus/render/frame.hpp"
#include "talus/render/renderer/memory_budget.hpp"
#include "talus/terrain/sculpt/canvas.hpp"

namespace talus {

/// Draws a terrain into a texture of its own. It needs a current OpenGL 4.1 context, loaded with
/// `gpu::loadOpenGl`, for as long as it lives.
class Renderer {
public:
    Renderer();
    ~Renderer();

    /// Links every program that a GPU can come to need, on another thread, so that no frame waits
    /// for one. A software driver has too many variants, and compiles them as it draws anyway.
    /// `sharedContext` must share objects with the current one. Call it only once.
    void linkAhead(gpu::ContextSource sharedContext);
    bool linkingAhead() const;
    /// How many programs frames have had to link for themselves.
    int programsLinked() const;

    /// Uploads `drawable` now, and draws it from here on.
    void setTerrain(DrawablePtr drawable);

    /// Starts a gradual upload, abandoning any other. The old terrain is drawn until it is
    /// complete.
    void queueTerrain(DrawablePtr drawable);

    /// Uploads about `bytes` of the queued terrain. True if that completed it.
    bool continueUpload(std::size_t bytes);

    bool uploading() const;

    /// After a brush: uploads only what differs between the terrain being drawn and `drawable`.
    void updateTerrain(DrawablePtr drawable, const Touched& touched);

    /// The terrain being drawn, or null before the first.
    const DrawableTerrain* terrain() const;

    /// Expects every glEnable capability off, and leaves them so, with the default framebuffer
    /// bound. When video memory runs out it makes do with less, fewer pixels included.
    Result<FrameStats> draw(const Frame& frame);

    /// About 300 MB of targets, and little enough work that no system takes the driver for hung.
    static constexpr double kTileSamples = 2048.0 * 2048;

    /// A picture to keep, top row first. It is the mean of several frames, drawn in tiles, and is
    /// whole or an error.
    Result<Grid<Color>> picture(const Frame& frame, const Progress& progress = {},
                                double tileSamples = kTileSamples);

    /// The same as linear light with the sRGB primaries, after exposure and before the tone curve.
    /// It needs the shaded view and physical shading.
    Result<Grid<glm::vec3>> linearPicture(const Frame& frame, const Progress& progress = {});

    /// Copies the last frame's colour and depth into the bound framebuffer's viewport, so that your
    /// own objects can be drawn among the terrain.
    Result<> present(DepthMapping target = {});

    /// The last frame's projection, for positions in the world minus the camera's.
    glm::mat4 clipFromEye(DepthMapping target = {}) const;

    /// The OpenGL name of the last frame's texture: sRGB values, bottom row first.
    unsigned colorTexture() const;

    /// The last frame, top row first.
    Grid<Color> readColors() const;

    /// Metres along the view direction to the land or sea in each pixel drawn; 0 for the sky.
    Grid<float> readDepths() const;

    /// How many terrain triangles the GPU generated for the last frame. Waits for that frame.
    std::int64_t triangles() const;
    /// The same for the newest frame that has finished.
    std::int64_t recentTriangles() const;

    /// Bytes of terrain and material textures.
    std::size_t textureBytes() const;
    const MemoryBudget& budget() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace talus
