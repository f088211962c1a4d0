#include "talus/render/resources/terrain_textures.hpp"
#include "talus/core/parallel.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {

namespace {

constexpr int kTexelsPerQuad = sizeof(QuadInfo) / sizeof(glm::vec4);

template <class T>
glm::ivec2 sizeOfGrid(const Grid<T>& grid) {
    return {grid.columns(), grid.rows()};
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
    if (drawable_->terrain.endless()) {
        queueLevels(spare);
    } else {
        heights_ = gpu::Texture({gpu::kR32F, drawable_->shown->samples(), GL_LINEAR_MIPMAP_LINEAR});
        pending_.push_back({&TerrainTextures::heights_,
                            {.size = heights_.size()},
                            drawable_->shown->metres.begin()});
        int level = 0;
        for (const Grid<float>& mipmap : drawable_->mipmaps)
            pending_.push_back({&TerrainTextures::heights_,
                                {.size = sizeOfGrid(mipmap), .level = ++level},
                                mipmap.begin()});
    }
    queueWorldMaps(spare);
    const PatchGrid& grid = drawable_->patches;
    if (grid.tiers.empty()) return;
    quads_ = gpu::Texture(
        {gpu::kRgba32F, {kTexelsPerQuad * grid.quads.x, 1 << grid.tiers.size()}, GL_NEAREST});
    uploadQuads({{0, 0}, drawable_->shown->samples()});
}

void TerrainTextures::queueLevels(TerrainTextures* spare) {
    const Terrain& terrain = drawable_->terrain;
    const auto pictureSize = [](const Terrain& land) {
        return land.picture() != nullptr ? sizeOfGrid(*land.picture()) : glm::ivec2(0);
    };
    const Terrain* before = spare != nullptr ? &spare->drawable().terrain : nullptr;
    const bool reuses = before != nullptr && before->endless() &&
                        spare->heights_.size() == terrain.heights->samples() &&
                        pictureSize(*before) == pictureSize(terrain);
    const int count = terrain.levelCount();
    if (reuses) {
        heights_ = std::move(spare->heights_);
        pictures_ = std::move(spare->pictures_);
    } else {
        heights_ = gpu::Texture({gpu::kR32F, terrain.heights->samples(), GL_LINEAR,
                                 GL_CLAMP_TO_EDGE, GL_TEXTURE_2D_ARRAY, count});
        if (terrain.picture() != nullptr)
            pictures_ = gpu::Texture({gpu::kSrgba8, pictureSize(terrain), GL_LINEAR,
                                      GL_CLAMP_TO_EDGE, GL_TEXTURE_2D_ARRAY, count});
    }
    for (int layer = 0; layer < count; ++layer) {
        const Terrain& level = terrain.level(layer);
        if (reuses && before->level(layer).heights == level.heights) continue;
        pending_.push_back({&TerrainTextures::heights_,
                            {.size = heights_.size(), .layer = layer},
                            level.heights->metres.begin()});
        if (level.picture() != nullptr)
            pending_.push_back({&TerrainTextures::pictures_,
                                {.size = pictures_.size(), .layer = layer},
                                level.picture()->begin()});
    }
}

void TerrainTextures::queueWorldMaps(TerrainTextures* spare) {
    layout_ = WorldMapLayout(*drawable_);
    const auto& layers = layout_.layers();
    const int count = std::max(static_cast<int>(layers.size()), 1);
    const bool mipmapped = drawable_->erosion != nullptr;
    const bool reuses = spare != nullptr && !mipmapped && !spare->drawable_->erosion &&
                        spare->layout_.size() == layout_.size() &&
                        spare->layout_.layers().size() == layers.size();
    const GLenum filter = mipmapped ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR;
    worldMaps_ = reuses ? std::move(spare->worldMaps_)
                        : gpu::Texture({gpu::kRgba8, layout_.size(), filter, GL_CLAMP_TO_EDGE,
                                        GL_TEXTURE_2D_ARRAY, count});
    for (int layer = 0; layer < std::ssize(layers); ++layer) {
        if (reuses && spare->layout_.layers()[layer] == layers[layer]) continue;
        pending_.push_back({&TerrainTextures::worldMaps_,
                            {.size = sizeOfGrid(*layers[layer]), .layer = layer},
                            layers[layer]->begin()});
    }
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
    if (!uploadSlices(bytes)) return false;
    uploadMaps();
    return true;
}

bool TerrainTextures::uploadSlices(std::size_t bytes) {
    while (!pending_.empty()) {
        if (bytes == 0) return false;
        auto& [texture, left, texels] = pending_.front();
        const std::size_t rowBytes = std::size_t{4} * left.size.x;
        gpu::TexelRegion region = left;
        region.size.y = static_cast<int>(std::clamp<std::size_t>(bytes / rowBytes, 1, left.size.y));
        (this->*texture).upload(region, static_cast<const char*>(texels) + rowBytes * left.first.y);
        bytes -= std::min(bytes, region.size.y * rowBytes);
        left.first.y += region.size.y;
        left.size.y -= region.size.y;
        if (left.size.y == 0) pending_.pop_front();
    }
    if (drawable_->erosion) worldMaps_.generateMipmaps();
    return true;
}

void TerrainTextures::uploadMaps() {
    const auto texture = [](const auto& grid, gpu::Format format, GLenum filter = GL_LINEAR) {
        return gpu::Texture({format, {grid.columns(), grid.rows()}, filter}, grid.begin());
    };
    skyVisibility_ = texture(drawable_->skyVisibility, gpu::kR8);
    if (drawable_->colors) {
        pictures_ = texture(*drawable_->colors, gpu::kSrgba8, GL_LINEAR_MIPMAP_LINEAR);
        pictures_.generateMipmaps();
    }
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

void TerrainTextures::uploadPaint(Window window) {
    const auto& parts = drawable_->terrain.paint->parts;
    // The first stroke of paint adds its layers.
    if (!layout_.has(glsl::kPaintMap)) {
        queueWorldMaps(nullptr);
        uploadSlices(SIZE_MAX);
        return;
    }
    for (int part = 0; part < std::ssize(parts); ++part)
        uploadWindow(worldMaps_, parts[part], window, 0,
                     layout_.firstLayerOf(glsl::kPaintMap + part));
}

void TerrainTextures::update(DrawablePtr drawable, const Touched& touched) {
    drawable_ = std::move(drawable);
    if (touched.heights || touched.paint) {
        const Window window = touched.heights ? *touched.heights : *touched.paint;
        const glm::dvec2 samples =
            touched.heights ? drawable_->shown->samples() : drawable_->terrain.paint->samples();
        dab_ = {dab_.count + 1, glm::dvec2(window.first) / samples,
                glm::dvec2(window.first + window.samples) / samples};
    }
    if (touched.heights) {
        Window window = *touched.heights;
        uploadWindow(heights_, drawable_->shown->metres, window);
        int level = 0;
        for (const Grid<float>& mipmap : drawable_->mipmaps)
            uploadWindow(heights_, mipmap, window = halvedWindow(window, mipmap), ++level);
        uploadQuads(*touched.heights);
    }
    if (touched.colors) {
        uploadWindow(pictures_, *drawable_->colors, *touched.colors);
        pictures_.generateMipmaps();
    }
    if (touched.paint) uploadPaint(*touched.paint);
    if (std::exchange(world_, drawable_->world).lock() != drawable_->world) {
        skyVisibility_.upload({.size = skyVisibility_.size()}, drawable_->skyVisibility.begin());
    }
}

void TerrainTextures::bindTo(const gpu::Program& program) const {
    program.set("uHeights", heights_);
    if (pictures_.name() != 0) program.set("uImagery", pictures_);
    program.set("uQuads", quads_);
    program.set("uSkyVisibility", skyVisibility_);
    program.set("uWorldMaps", worldMaps_);
    program.set("uWaterLevels", waterLevels_);
    program.set("uMarks", marks_);
}

}  // namespace talus
