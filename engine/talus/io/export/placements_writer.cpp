#include "talus/io/export/placements_writer.hpp"

#include "talus/core/parallel.hpp"

namespace talus {

Result<> writePlacementsCsv(const Scatter& scatter, glm::dvec2 first, glm::dvec2 end,
                            StagedFile& file, const Progress& progress) {
    const glm::ivec2 low = glm::floor(first / scatter.tileSize());
    const glm::ivec2 count = glm::ivec2(glm::floor(end / scatter.tileSize())) - low + 1;
    TALUS_TRY(file.write("kind,x,y,z,yaw,height\n"));
    constexpr std::int64_t kTilesAtOnce = 512;  // between two looks at whether to stop
    const std::int64_t tiles = std::int64_t{count.x} * count.y;
    for (std::int64_t done = 0; done < tiles; done += kTilesAtOnce) {
        TALUS_TRY(progress.reach(static_cast<double>(done) / static_cast<double>(tiles)));
        std::vector<std::string> lines(std::min(kTilesAtOnce, tiles - done));
        parallelFor(static_cast<int>(lines.size()), [&](int i) {
            const glm::ivec2 tile((done + i) % count.x, (done + i) / count.x);
            for (const PlantInstance& p : scatter.tile(low + tile)) {
                if (glm::any(glm::lessThan(p.at, first)) ||
                    glm::any(glm::greaterThanEqual(p.at, end)))
                    continue;
                lines[i] += fmt::format(
                    "{},{:.3f},{:.3f},{:.3f},{:.1f},{:.2f}\n", kindName(p.species), p.at.x,
                    scatter.terrain().heightAt(p.at), p.at.y, glm::degrees(p.turn), p.height);
            }
        });
        for (const std::string& text : lines) TALUS_TRY(file.write(text));
    }
    return {};
}

}  // namespace talus
