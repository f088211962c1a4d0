#include "model/crop_choice.hpp"

#include <glm/vector_relational.hpp>

#include "talus/io/export/terrain_export.hpp"
#include "talus/io/import/mosaic/crop.hpp"

namespace talus {
namespace {

/// The side in metres nearest to `wanted` that suits the engine, along the axis with the finer
/// cells.
double snappedSide(double wanted, double most, double cell, ExportTarget target) {
    std::optional<double> best;
    for (const int side : sidesFor(target)) {
        const double metres = (side - 1) * cell;
        if (metres < most + cell / 2 &&
            (!best || std::abs(metres - wanted) < std::abs(*best - wanted)))
            best = metres;
    }
    return best.value_or(std::min(wanted, most));
}

}  // namespace

std::span<const CropSnap> cropSnaps() {
    static const std::vector<CropSnap> kSnaps = [] {
        std::vector<CropSnap> snaps{{"free"}, {"square", true}};
        for (std::size_t i = 0; i < kExportTargetNames.size(); ++i) {
            if (const auto target = static_cast<ExportTarget>(i); isEngine(target))
                snaps.push_back({kExportTargetNames[i], true, target});
        }
        return snaps;
    }();
    return kSnaps;
}

Window draggedCrop(glm::dvec2 from, glm::dvec2 to, glm::ivec2 samples, glm::dvec2 cell,
                   CropSnap snap) {
    const glm::dvec2 last = samples - 1;
    from = glm::round(glm::clamp(from, glm::dvec2(0), last));
    to = glm::round(glm::clamp(to, glm::dvec2(0), last));
    glm::dvec2 cells = glm::abs(to - from);
    if (snap.square) {
        const glm::dvec2 dragged = cells * cell;
        const glm::dvec2 whole = last * cell;
        cells = glm::round(snappedSide(std::max(dragged.x, dragged.y), std::min(whole.x, whole.y),
                                       std::min(cell.x, cell.y), snap.target) /
                           cell);
    }
    cells = glm::clamp(cells, glm::dvec2(1), last);
    const glm::dvec2 first = glm::mix(from, from - cells, glm::lessThan(to, from));
    return {glm::clamp(first, glm::dvec2(0), last - cells), cells + 1.0};
}

std::string cropKeeping(const ImportedMap& map, Window window) {
    return cropText({map.window.first + window.first, window.samples}, map.uncropped);
}

}  // namespace talus
