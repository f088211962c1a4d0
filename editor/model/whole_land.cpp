#include "model/whole_land.hpp"

namespace talus {

Terrain WholeLand::of(const Terrain& shown, const TerrainOptions& options,
                      const ProjectFiles& files) {
    if (!shown.extent || !files.source) {
        *this = {};
        return shown;
    }
    const SourceMap& map = *files.source->map;
    if (const std::tuple wanted(map.serial, options.source, options.world);
        std::exchange(madeFor_, wanted) != wanted) {
        Result<Grid<float>> heights = mapHeights(map, options.source, options.world.height,
                                                 {map.values.columns(), map.values.rows()});
        overview_ = heights ? Terrain::from({std::move(*heights), sizeFor(options, files.terrain)})
                            : Terrain();
    }
    if (!overview_.heights) return shown;
    overview_.exaggeration = shown.exaggeration;
    overview_.extent = shown.extent;
    return overview_;
}

}  // namespace talus
