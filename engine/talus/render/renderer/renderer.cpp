#include "talus/render/renderer/renderer.hpp"

#include <glm/gtc/type_precision.hpp>

#include "talus/render/features.hpp"
#include "talus/render/picture_tiles.hpp"
#include "talus/render/renderer/frame_passes.hpp"

namespace talus {
namespace {

int longerSide(glm::ivec2 size) {
    return std::max(size.x, size.y);
}

/// Every pass writes opaque pixels, so any other was never drawn. That tells of a reset even where
/// the driver does not.
template <class Pixel>
Result<> copyTile(const gpu::RenderTarget& output, const PictureTile& tile, Grid<Pixel>& picture) {
    constexpr bool kIsLight = std::is_same_v<Pixel, glm::vec3>;
    using Texel = std::conditional_t<kIsLight, glm::vec4, glm::u8vec4>;
    const auto drawn = output.read<Texel>(kIsLight ? gpu::kRgba32F : gpu::kRgba8);
    TALUS_TRY(gpu::checkErrors());
    const glm::ivec2 margin = tile.kept.first - tile.drawn.first;
    for (int y = 0; y < tile.kept.samples.y; ++y) {
        for (int x = 0; x < tile.kept.samples.x; ++x) {
            Texel pixel = drawn(margin.x + x, drawn.rows() - 1 - margin.y - y);
            if (pixel.a != (kIsLight ? 1 : 255))
                return fail(ErrorCode::DriverReset,
                            "the graphics driver left part of the picture undrawn");
            if constexpr (kIsLight) pixel *= pixel;
            picture(tile.kept.first.x + x, picture.rows() - 1 - tile.kept.first.y - y) = {
                pixel.r, pixel.g, pixel.b};
        }
    }
    return {};
}

}  // namespace

struct Renderer::State {
    gpu::Capabilities capabilities = gpu::capabilities();
    DepthMapping depth{.zeroToOne = capabilities.clipControl, .reversed = true};
    gpu::ShaderLibrary shaders{shaderFiles(), uniformBlocks()};
    MemoryBudget budget{capabilities.maxTextureSize, capabilities.videoBytes};
    std::optional<FramePasses> passes{std::in_place, shaders, depth, capabilities.software};
    std::optional<TerrainTextures> terrain;
    std::optional<TerrainTextures> queued;
    std::optional<TerrainTextures> spare;  ///< The streamed land that was shown before.
    Result<> uploaded;                     ///< Kept for the next frame, which can act on a failure.
    MemoryUse used;                        ///< By the last frame.
    Camera camera;
    double aspect = 1;

    void checkUpload() {
        // Later errors only follow from the first.
        if (Result<> checked = gpu::checkErrors(); uploaded) uploaded = std::move(checked);
    }

    DrawablePtr withinBudget(DrawablePtr drawable) const {
        const int most = budget.most().terrainSide;
        if (drawable->terrain.endless() || longerSide(drawable->shown->samples()) <= most)
            return drawable;
        return makeDrawable(drawable->terrain, {.maxTextureSize = most}).value_or(drawable);
    }

    Result<FrameStats> draw(const Frame& frame, DrawPlan plan) {
        assert(terrain && frame.size.x > 0 && frame.size.y > 0);
        const DrawableTerrain& largest = (queued ? queued : terrain)->drawable();
        plan.shadowTexels =
            std::min(1024 << static_cast<int>(frame.look.render.quality), budget.most().shadowSide);
        used = {
            .terrainSide = largest.terrain.endless() ? 0 : longerSide(largest.shown->samples()),
            .shadowSide = isPhysical(frame) && frame.look.shadows.enabled ? plan.shadowTexels : 0,
            .samples = std::pow(plan.samples, 2) * plan.part.samples.x * plan.part.samples.y};
        if (!budget.fitsCard(used)) return fail(ErrorCode::TooLarge, "out of graphics memory");
        camera = frame.camera;
        aspect = 1.0 * frame.size.x / frame.size.y;
        TALUS_TRY(std::exchange(uploaded, {}));
        Result<FrameStats> stats = passes->draw(frame, *terrain, plan);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        TALUS_TRY(gpu::checkErrors());  // first, since a reset makes everything else fail too
        return stats;
    }

    template <class Pixel>
    Result<Grid<Pixel>> picture(const Frame& frame, const Progress& progress, double tileSamples);

    /// Repeats `attempt` with less for as long as memory runs out. What a failed one has made
    /// cannot be trusted, so everything is made anew.
    template <class Attempt>
    auto withFallback(Attempt attempt) -> decltype(attempt()) {
        for (;;) {
            auto result = attempt();
            if (result || result.error().code != ErrorCode::TooLarge) return result;
            const bool shrunk = budget.shrink(used);
            const DrawablePtr drawable = withinBudget((queued ? queued : terrain)->shared());
            queued.reset();
            spare.reset();
            terrain.reset();
            passes.emplace(shaders, depth, capabilities.software);
            terrain.emplace(drawable).upload(SIZE_MAX);
            checkUpload();
            if (!shrunk) return result;
        }
    }
};

Renderer::Renderer() : state_(std::make_unique<State>()) {}
Renderer::~Renderer() = default;

void Renderer::linkAhead(gpu::ContextSource sharedContext) {
    if (!state_->capabilities.software)
        state_->shaders.linkAhead(programsForGpu(), std::move(sharedContext));
}

bool Renderer::linkingAhead() const {
    return state_->shaders.linkingAhead();
}

int Renderer::programsLinked() const {
    return state_->shaders.linkedInUse();
}

void Renderer::setTerrain(DrawablePtr drawable) {
    queueTerrain(std::move(drawable));
    continueUpload(SIZE_MAX);
}

void Renderer::queueTerrain(DrawablePtr drawable) {
    state_->queued.emplace(state_->withinBudget(std::move(drawable)),
                           state_->spare ? &*state_->spare : nullptr);
    state_->spare.reset();
    state_->checkUpload();
}

bool Renderer::continueUpload(std::size_t bytes) {
    if (!state_->queued) return false;
    const bool complete = state_->queued->upload(bytes);
    state_->checkUpload();
    if (!complete) return false;
    if (state_->queued->drawable().terrain.endless())
        state_->spare = std::exchange(state_->terrain, std::nullopt);
    state_->terrain = std::exchange(state_->queued, std::nullopt);
    return true;
}

void Renderer::updateTerrain(DrawablePtr drawable, const Touched& touched) {
    if (drawable->shown->samples() != terrain()->shown->samples())
        return setTerrain(std::move(drawable));
    state_->terrain->update(std::move(drawable), touched);
}

bool Renderer::uploading() const {
    return state_->queued.has_value();
}

const DrawableTerrain* Renderer::terrain() const {
    return state_->terrain ? &state_->terrain->drawable() : nullptr;
}

Result<FrameStats> Renderer::draw(const Frame& frame) {
    const int longest = state_->capabilities.maxTextureSize;
    if (longerSide(frame.size) > longest)
        return fail("this driver draws at most {} pixels a side", longest);
    return state_->withFallback([&] {
        const double most = state_->budget.most().samples;
        Frame fitted = frame;
        fitted.size = withinPixels(frame.size, most);
        int samples = samplesPerSide(frame);
        while (samples > 1 && (samples * longerSide(fitted.size) > longest ||
                               withinPixels(samples * fitted.size, most) != samples * fitted.size))
            --samples;
        Result<FrameStats> stats = state_->draw(
            fitted, {.part = {{0, 0}, fitted.size}, .samples = samples, .mirrorPixels = most});
        glViewport(0, 0, frame.size.x, frame.size.y);
        return stats;
    });
}

template <class Pixel>
Result<Grid<Pixel>> Renderer::State::picture(const Frame& frame, const Progress& progress,
                                             double tileSamples) {
    constexpr int kLongestPicture = 16384;  // a mistyped size would otherwise draw for hours
    if (longerSide(frame.size) > kLongestPicture)
        return fail("a picture is at most {} pixels a side", kLongestPicture);
    return withFallback([&]() -> Result<Grid<Pixel>> {
        const double most = std::min(budget.most().samples, tileSamples);
        const int samples = samplesPerSide(frame);
        const int longest = capabilities.maxTextureSize;
        const std::vector<PictureTile> tiles =
            tilesOf(frame.size, most / (samples * samples), longest / samples);
        // The reflection is drawn whole, since waves shift it too far for a margin.
        const double mirrorPixels = std::min(
            {budget.most().samples, kTileSamples,
             std::pow(1.0 * longest / longerSide(frame.size), 2) * frame.size.x * frame.size.y});
        Grid<Pixel> pixels(frame.size.x, frame.size.y);
        Frame still = frame;
        const int frames = passesOfStill(frame);
        for (int i = 0; i < std::ssize(tiles); ++i) {
            for (int pass = 0; pass < frames; ++pass) {
                TALUS_TRY(
                    progress.reach((i + 1.0 * pass / frames) / static_cast<double>(tiles.size())));
                still.temporalMode = frames == 1 ? TemporalMode::Off
                                     : pass == 0 ? TemporalMode::Restart
                                                 : TemporalMode::Accumulate;
                TALUS_TRY(draw(still, {.part = tiles[i].drawn,
                                       .samples = samples,
                                       .mirrorPixels = i + pass == 0 ? mirrorPixels : 0,
                                       .live = false,
                                       .keepsLight = std::is_same_v<Pixel, glm::vec3>}));
            }
            TALUS_TRY(copyTile(passes->output(), tiles[i], pixels));
        }
        return pixels;
    });
}

Result<Grid<Color>> Renderer::picture(const Frame& frame, const Progress& progress,
                                      double tileSamples) {
    return state_->picture<Color>(frame, progress, tileSamples);
}

Result<Grid<glm::vec3>> Renderer::linearPicture(const Frame& frame, const Progress& progress) {
    if (!isPhysical(frame)) return fail("linear light needs the shaded view and physical shading");
    return state_->picture<glm::vec3>(frame, progress, kTileSamples);
}

Result<> Renderer::present(DepthMapping target) {
    TALUS_TRY(state_->passes->present(target));
    return gpu::checkErrors();
}

glm::mat4 Renderer::clipFromEye(DepthMapping target) const {
    return cameraClipFromEye(state_->camera, state_->aspect, state_->passes->nearMetres(), target);
}

unsigned Renderer::colorTexture() const {
    return state_->passes->output().texture().name();
}

Grid<Color> Renderer::readColors() const {
    return state_->passes->output().read<Color>(gpu::kRgb8);
}

Grid<float> Renderer::readDepths() const {
    return state_->passes->geometry().surface().read<float>(gpu::kR32F);
}

std::int64_t Renderer::triangles() const {
    return state_->passes->geometry().triangles().last();
}

std::int64_t Renderer::recentTriangles() const {
    return state_->passes->geometry().triangles().newest();
}

std::size_t Renderer::textureBytes() const {
    return state_->passes->materialBytes() + (state_->terrain ? state_->terrain->bytes() : 0);
}

const MemoryBudget& Renderer::budget() const {
    return state_->budget;
}

}  // namespace talus
