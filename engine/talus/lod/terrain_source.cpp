#include "talus/lod/terrain_source.hpp"

namespace talus {

void TerrainSource::setWorld(const TerrainOptions& options, const TerrainInputs& inputs) {
    if (options == options_ && inputs == inputs_) return;
    options_ = options;
    inputs_ = inputs;
    clipmap_.reset();
}

bool TerrainSource::isQuick() {
    return isStreamed(options_, inputs_) ? clipmap_.has_value()
                                         : builder_.isQuick(options_, inputs_);
}

Result<DrawablePtr> TerrainSource::around(glm::dvec3 eye, const DrawableOptions& drawing,
                                          const Progress& progress) {
    if (!clipmap_ && isStreamed(options_, inputs_))
        clipmap_.emplace(options_, inputs_, levelCells_);
    if (clipmap_) return clipmap_->around(eye, progress);
    TALUS_ASSIGN(Terrain terrain, builder_.build(options_, inputs_, progress.part(0, 0.9)));
    return makeDrawable(std::move(terrain), drawing, progress.part(0.9, 1));
}

}  // namespace talus
