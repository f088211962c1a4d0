#include "talus/io/export/placements_writer.hpp"

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

bool isWithin(glm::dvec2 at, glm::dvec2 first, glm::dvec2 end) {
    return glm::all(glm::greaterThanEqual(at, first)) && glm::all(glm::lessThan(at, end));
}

std::string lineOf(std::string_view kind, glm::dvec2 at, double y, double yaw, double height) {
    return fmt::format("{},{:.3f},{:.3f},{:.3f},{:.1f},{:.2f}\n", kind, at.x, y, at.y, yaw, height);
}

/// `kind` is empty for the forest, whose plants go by their species.
Result<> writeStorey(const Scatter& scatter, std::string_view kind, glm::dvec2 first,
                     glm::dvec2 end, StagedFile& file, const Progress& progress) {
    const glm::ivec2 low = glm::floor(first / scatter.tileSize());
    const glm::ivec2 count = glm::ivec2(glm::floor(end / scatter.tileSize())) - low + 1;
    constexpr std::int64_t kTilesAtOnce = 512;  // between two looks at whether to stop
    const std::int64_t tiles = std::int64_t{count.x} * count.y;
    for (std::int64_t done = 0; done < tiles; done += kTilesAtOnce) {
        TALUS_TRY(progress.reach(static_cast<double>(done) / static_cast<double>(tiles)));
        std::vector<std::string> lines(std::min(kTilesAtOnce, tiles - done));
        parallelFor(static_cast<int>(lines.size()), [&](int i) {
            const glm::ivec2 tile((done + i) % count.x, (done + i) / count.x);
            for (const PlantInstance& p : scatter.tile(low + tile)) {
                if (isWithin(p.at, first, end))
                    lines[i] += lineOf(kind.empty() ? kindName(p.species) : kind, p.at,
                                       scatter.terrain().heightAt(p.at) - p.sunk,
                                       glm::degrees(p.turn), p.height);
            }
        });
        for (const std::string& text : lines) TALUS_TRY(file.write(text));
    }
    return {};
}

}  // namespace

std::vector<Storey> storeysInPlacements(const Look& look) {
    std::vector<Storey> storeys = storeysOf(look);
    std::erase(storeys, Storey::Undergrowth);
    return storeys;
}

Result<> writePlacementsCsv(const Terrain& terrain, const SceneLook& look, const LookImages& images,
                            glm::dvec2 first, glm::dvec2 end, StagedFile& file,
                            const Progress& progress) {
    TALUS_TRY(file.write("kind,x,y,z,yaw,height\n"));
    const std::vector<Storey> storeys = storeysInPlacements(look);
    const double share = 1.0 / static_cast<double>(std::max<std::size_t>(storeys.size(), 1));
    for (int i = 0; i < std::ssize(storeys); ++i) {
        const int listed = scatterOfStorey(storeys[i]);
        TALUS_TRY(writeStorey(Scatter(terrain, look, images, storeys[i]),
                              listed < 0 ? "" : look.scatters[listed].id, first, end, file,
                              progress.part(i * share, (i + 1) * share)));
    }
    const Catalogue catalogue(look, images);
    for (std::size_t i = 0; i < look.objects.size(); ++i) {
        const ObjectOptions& object = look.objects[i];
        if (!object.enabled || !isWithin(object.at, first, end)) continue;
        const int kind = catalogue.ofObjects[i];
        TALUS_TRY(file.write(lineOf(object.id, object.at, terrain.heightAt(object.at) + object.lift,
                                    object.yaw,
                                    kind < 0 ? 0 : catalogue.kinds[kind].metres * object.scale)));
    }
    return {};
}

}  // namespace talus
