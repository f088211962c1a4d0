#include "talus/lod/live_terrain.hpp"

#include <glm/glm.hpp>

#include "talus/terrain/field/resample.hpp"

namespace talus {

LiveTerrain::LiveTerrain(const DrawableTerrain& drawable, const HandEdits& edits, Strokes strokes)
    : canvas_(drawable.terrain, edits, strokes) {
    assert(!drawable.reduced() && !drawable.terrain.endless());
    drawable_ = std::make_shared<DrawableTerrain>();
    drawable_->terrain = canvas_.terrain();
    drawable_->shown = canvas_.terrain().heights;
    drawable_->patches = drawable.patches.copy();
    drawable_->skyVisibility = drawable.skyVisibility.copy();
    drawable_->erosion = drawable.erosion;
    drawable_->colors = canvas_.terrain().colors;
    drawable_->world = drawable.world;
    for (const Grid<float>& level : drawable.mipmaps) drawable_->mipmaps.push_back(level.copy());
}

void LiveTerrain::refreshSkyVisibility(Window stroke) {
    Grid<std::uint8_t>& visible = drawable_->skyVisibility;
    const Heightfield& field = *drawable_->shown;
    const Heightfield coarse{pick(field.metres, {visible.columns(), visible.rows()}), field.size};
    const glm::dvec2 scale = field.cellSize() / coarse.cellSize();
    const glm::dvec2 margin = glm::dvec2(stroke.samples) / 4.0;
    const glm::ivec2 first = glm::max(glm::ivec2((glm::dvec2(stroke.first) - margin) * scale), 0);
    const glm::ivec2 last =
        glm::min(glm::ivec2((glm::dvec2(stroke.last()) + margin) * scale), coarse.samples() - 1);
    bakeSkyVisibility(coarse, {first, last - first + 1}, visible);
}

Touched LiveTerrain::refresh(bool ended) {
    const Touched touched = canvas_.takeTouched();
    drawable_->terrain = canvas_.terrain();
    if (touched.heights) {
        const Grid<float>* finer = &drawable_->shown->metres;
        Window window = *touched.heights;
        for (Grid<float>& level : drawable_->mipmaps) {
            window = halvedWindow(window, level);
            halveInto(*finer, window, level);
            finer = &level;
        }
        refreshQuads(*drawable_->shown, *touched.heights, drawable_->patches);
        stroke_ = spanning(stroke_, *touched.heights);
    }
    if (!ended) return touched;
    if (stroke_) refreshSkyVisibility(*std::exchange(stroke_, std::nullopt));
    drawable_->world = std::make_shared<int>();
    return touched;
}

}  // namespace talus
