#include "talus/render/resources/terrain_textures.hpp"
#include "talus/core/parallel.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {

namespace {

constexpr int kTexelsPerQuad = sizeof(QuadInfo) / sizeof(glm::vec4);

/// A mipmap chain, or for an endless world an array of the whole map and its insets.
gpu::TextureShape heightsShape(const DrawableTerrain& drawable) {
    const Terrain& terrain = drawable.terrain;
    if (!terrain.endless()) return {gpu::kR32F, drawable.shown->samples(), GL_LINEAR_MIPMAP_LINEAR};
    return {gpu::kR32F,          drawable.shown->samples(),
            GL_LINEAR,           GL_CLAMP_TO_EDGE,
            GL_TEXTURE_2D_ARRAY, static_cast<int>(terrain.insets.size()) + 1};
}

template <class T>
void uploadWindow(const gpu::Texture& texture, const Grid<T>& grid, Window window, int level = 0,
                  int layer = 0) {
    texture.upload({window.first, window.samples, level, layer, grid.columns()},
                   &grid(window.first.x, window.first.y));
}

/// For a land that is shown reduced. These maps hold codes that cannot be averaged.
template <class T>
Grid<T> nearestSamples(const Grid<T>& map, glm::ivec2 size) {
    Grid<T> fewer(size.x, size.y);
    const glm::dvec2 step = glm::dvec2(map.columns() - 1, map.rows() - 1) / glm::dvec2(size - 1);
    forEachSample(fewer, [&](int column, int row) {
        const glm::ivec2 at = glm::dvec2(column, row) * step + 0.5;
        fewer(column, row) = map(at.x, at.y);
    });
    return fewer;
}

}  // namespace

TerrainTextures::TerrainTextures(DrawablePtr drawable, TerrainTextures* spare)
    : drawable_(std::move(drawable)) {
    const Terrain& terrain = drawable_->terrain;
    if (spare != nullptr && terrain.endless() && spare->drawable().terrain.endless() &&
        spare->heights_.size() == terrain.heights->samples()) {
        const Terrain& before = spare->drawable().terrain;
        heights_ = std::move(spare->heights_);
        recycled_.push_back(before.heights == terrain.heights);
        for (std::size_t i = 0; i < terrain.insets.size(); ++i)
            recycled_.push_back(before.insets[i] == terrain.insets[i]);
    } else {
        heights_ = gpu::Texture(heightsShape(*drawable_));
    }
    const PatchGrid& grid = drawable_->patches;
    if (grid.tiers.empty()) return;
    quads_ = gpu::Texture(
        {gpu::kRgba32F, {kTexelsPerQuad * grid.quads.x, 1 << grid.tiers.size()}, GL_NEAREST});
    uploadQuads({{0, 0}, drawable_->shown->samples()});
}

/// The tiers lie one below the other, each given half the rows of the one before.
void TerrainTextures::uploadQuads(Window samples) {
    const PatchGrid& grid = drawable_->patches;
    const int rows = quads_.size().y;
    for (int tier = 0; tier < std::ssize(grid.tiers); ++tier) {
        const Window quads = grid.quadsUnder(samples, tier);
        const Grid<QuadInfo>& infos = grid.tiers[tier];
        quads_.upload({{0, rows - (rows >> tier) + quads.first.y},
                       {kTexelsPerQuad * infos.columns(), quads.samples.y}},
                      &infos(0, quads.first.y));
    }
}

bool TerrainTextures::upload(std::size_t bytes) {
    const std::vector<Grid<float>>& mipmaps = drawable_->mipmaps;
    const auto& insets = drawable_->terrain.insets;
    while (nextLevel_ <= mipmaps.size() + insets.size()) {
        if (!recycled_.empty() && recycled_[nextLevel_]) {
            ++nextLevel_;
            continue;
        }
        if (bytes == 0) return false;
        const Grid<float>& level = nextLevel_ == 0  ? drawable_->shown->metres
                                   : insets.empty() ? mipmaps[nextLevel_ - 1]
                                                    : insets[nextLevel_ - 1]->metres;
        const std::size_t rowBytes = level.row(0).size_bytes();
        const auto rows =
            static_cast<int>(std::clamp<std::size_t>(bytes / rowBytes, 1, level.rows() - nextRow_));
        gpu::TexelRegion region{{0, nextRow_}, {level.columns(), rows}};
        (insets.empty() ? region.level : region.layer) = static_cast<int>(nextLevel_);
        heights_.upload(region, &level(0, nextRow_));
        bytes -= std::min(bytes, rows * rowBytes);
        nextRow_ = (nextRow_ + rows) % level.rows();
        if (nextRow_ == 0) ++nextLevel_;
    }
    uploadMaps();
    return true;
}

void TerrainTextures::uploadMaps() {
    const auto texture = [](const auto& grid, gpu::Format format, GLenum filter = GL_LINEAR) {
        return gpu::Texture({format, {grid.columns(), grid.rows()}, filter}, grid.begin());
    };
    skyVisibility_ = texture(drawable_->skyVisibility, gpu::kR8);
    const ErosionMaps uneroded(1, 1, glm::u8vec4(0));
    erosion_ = texture(drawable_->erosion ? *drawable_->erosion : uneroded, gpu::kRgba8,
                       GL_LINEAR_MIPMAP_LINEAR);
    erosion_.generateMipmaps();
    if (const auto& climate = drawable_->terrain.climate)
        climate_ = texture(climate->values, gpu::kRg32F);
    if (drawable_->colors) {
        colors_ = texture(*drawable_->colors, gpu::kSrgba8, GL_LINEAR_MIPMAP_LINEAR);
        colors_.generateMipmaps();
    }
    uploadPaint();
    uploadFeatures();
}

void TerrainTextures::uploadFeatures() {
    const auto& [water, roads] = drawable_->terrain.features;
    if (!water && !roads) return;
    const glm::ivec2 size = drawable_->shown->samples();
    const auto upload = [size](const gpu::Texture& texture, const auto& map, int layer) {
        if (glm::ivec2(map.columns(), map.rows()) == size)
            return texture.upload({.size = size, .layer = layer}, map.begin());
        texture.upload({.size = size, .layer = layer}, nearestSamples(map, size).begin());
    };
    marks_ = gpu::Texture(
        {gpu::kRgba8, size, GL_LINEAR, GL_CLAMP_TO_EDGE, GL_TEXTURE_2D_ARRAY, roads ? 2 : 1});
    if (roads) upload(marks_, roads->marks, 1);
    if (!water) return;
    upload(marks_, water->marks, 0);
    waterLevels_ = gpu::Texture({gpu::kR32F, size});
    upload(waterLevels_, water->level, 0);
}

void TerrainTextures::uploadPaint(std::optional<Window> window) {
    if (!drawable_->terrain.paint) return;
    const auto& parts = drawable_->terrain.paint->parts;
    const glm::ivec2 size(parts[0].columns(), parts[0].rows());
    const int layers = static_cast<int>(parts.size());
    if (paint_.name() == 0) {
        paint_ = gpu::Texture(
            {gpu::kRgba8, size, GL_LINEAR, GL_CLAMP_TO_EDGE, GL_TEXTURE_2D_ARRAY, layers});
        window.reset();
    }
    for (int layer = 0; layer < layers; ++layer)
        uploadWindow(paint_, parts[layer], window.value_or(Window{{0, 0}, size}), 0, layer);
}

void TerrainTextures::update(DrawablePtr drawable, const Touched& touched) {
    drawable_ = std::move(drawable);
    if (touched.heights) {
        Window window = *touched.heights;
        uploadWindow(heights_, drawable_->shown->metres, window);
        int level = 0;
        for (const Grid<float>& mipmap : drawable_->mipmaps)
            uploadWindow(heights_, mipmap, window = halvedWindow(window, mipmap), ++level);
        uploadQuads(*touched.heights);
    }
    if (touched.colors) {
        uploadWindow(colors_, *drawable_->colors, *touched.colors);
        colors_.generateMipmaps();
    }
    if (touched.paint) uploadPaint(touched.paint);
    if (std::exchange(world_, drawable_->world).lock() != drawable_->world) {
        skyVisibility_.upload({.size = skyVisibility_.size()}, drawable_->skyVisibility.begin());
    }
}

void TerrainTextures::bindTo(const gpu::Program& program) const {
    program.set("uHeights", heights_);
    program.set("uQuads", quads_);
    program.set("uSkyVisibility", skyVisibility_);
    program.set("uErosion", erosion_);
    program.set("uClimate", climate_);
    if (drawable_->colors) program.set("uImagery", colors_);
    program.set("uWaterLevels", waterLevels_);
    program.set("uMarks", marks_);
    program.set("uPaint", paint_);
}

}  // namespace talus
