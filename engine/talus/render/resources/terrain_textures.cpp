#include "talus/render/resources/terrain_textures.hpp"
#include "talus/core/parallel.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {

namespace {

constexpr int kTexelsPerQuad = sizeof(QuadInfo) / sizeof(glm::vec4);

/// An endless or streamed world's widest map, and then its insets.
std::vector<const Heightfield*> layersOf(const Terrain& terrain) {
    std::vector layers{terrain.heights.get()};
    for (const auto& inset : terrain.insets) layers.push_back(inset.get());
    return layers;
}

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
        queueLayers(spare);
    } else {
        heights_ = gpu::Texture({gpu::kR32F, drawable_->shown->samples(), GL_LINEAR_MIPMAP_LINEAR});
        pending_.push_back(
            {.region = {.size = heights_.size()}, .texels = drawable_->shown->metres.begin()});
        for (const Grid<float>& mipmap : drawable_->mipmaps)
            pending_.push_back(
                {.region = {.size = sizeOfGrid(mipmap), .level = static_cast<int>(pending_.size())},
                 .texels = mipmap.begin()});
    }
    const PatchGrid& grid = drawable_->patches;
    if (grid.tiers.empty()) return;
    quads_ = gpu::Texture(
        {gpu::kRgba32F, {kTexelsPerQuad * grid.quads.x, 1 << grid.tiers.size()}, GL_NEAREST});
    uploadQuads({{0, 0}, drawable_->shown->samples()});
}

void TerrainTextures::queueLayers(TerrainTextures* spare) {
    const Terrain& terrain = drawable_->terrain;
    const std::vector<const Heightfield*> layers = layersOf(terrain);
    const int count = static_cast<int>(layers.size());
    std::vector<const Heightfield*> held(count);
    if (const Terrain* before = spare != nullptr ? &spare->drawable().terrain : nullptr;
        before != nullptr && before->endless() &&
        spare->heights_.size() == terrain.heights->samples() &&
        before->drapes.size() == terrain.drapes.size()) {
        held = layersOf(*before);
        heights_ = std::move(spare->heights_);
        drapes_ = std::move(spare->drapes_);
    } else {
        heights_ = gpu::Texture({gpu::kR32F, terrain.heights->samples(), GL_LINEAR,
                                 GL_CLAMP_TO_EDGE, GL_TEXTURE_2D_ARRAY, count});
        if (!terrain.drapes.empty())
            drapes_ = gpu::Texture({gpu::kSrgba8, sizeOfGrid(*terrain.drapes[0]), GL_LINEAR,
                                    GL_CLAMP_TO_EDGE, GL_TEXTURE_2D_ARRAY, count});
    }
    for (int layer = 0; layer < count; ++layer) {
        if (held[layer] == layers[layer]) continue;
        pending_.push_back(
            {false, {.size = heights_.size(), .layer = layer}, layers[layer]->metres.begin()});
        if (!terrain.drapes.empty())
            pending_.push_back(
                {true, {.size = drapes_.size(), .layer = layer}, terrain.drapes[layer]->begin()});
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
    while (!pending_.empty()) {
        if (bytes == 0) return false;
        auto& [ofDrapes, left, texels] = pending_.front();
        const std::size_t rowBytes = std::size_t{4} * left.size.x;
        gpu::TexelRegion region = left;
        region.size.y = static_cast<int>(std::clamp<std::size_t>(bytes / rowBytes, 1, left.size.y));
        (ofDrapes ? drapes_ : heights_)
            .upload(region, static_cast<const char*>(texels) + rowBytes * left.first.y);
        bytes -= std::min(bytes, region.size.y * rowBytes);
        left.first.y += region.size.y;
        left.size.y -= region.size.y;
        if (left.size.y == 0) pending_.pop_front();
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
    if (drapes_.name() != 0) program.set("uImagery", drapes_);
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
