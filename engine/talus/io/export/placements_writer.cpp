#include "talus/io/export/placements_writer.hpp"

#include "talus/core/parallel.hpp"

namespace talus {

Result<> writePlacementsCsv(const Scatter& scatter, glm::dvec2 first, glm::dvec2 end,
                            StagedFile& file, const Progress& progress) {
    const glm::ivec2 low = glm::floor(first / scatter.tileSize());
    const glm::ivec2 count = glm::ivec2(glm::floor(end / scatter.tileSize())) - low + 1;
    TALUS_TRY(file.write("kind,x,y,z,yaw,height\n"));
    for (int y = 0; y < count.y; ++y) {
        TALUS_TRY(progress.reach(1.0 * y / count.y));
        std::vector<std::string> lines(count.x);
        parallelFor(count.x, [&](int x) {
            for (const Placement& p : scatter.tile(low + glm::ivec2(x, y))) {
                if (glm::any(glm::lessThan(p.at, first)) ||
                    glm::any(glm::greaterThanEqual(p.at, end)))
                    continue;
                lines[x] += fmt::format(
                    "{},{:.3f},{:.3f},{:.3f},{:.1f},{:.2f}\n", kindName(p.species), p.at.x,
                    scatter.terrain().heightAt(p.at), p.at.y, glm::degrees(p.turn), p.height);
            }
        });
        for (const std::string& text : lines) TALUS_TRY(file.write(text));
    }
    return {};
}

}  // namespace talus
