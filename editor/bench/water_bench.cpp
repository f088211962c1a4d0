#include "bench/measure.hpp"
#include "talus/core/parallel.hpp"

namespace talus::bench {

Result<Report> water(const Request& request) {
    Report report;
    report.method =
        "Routing, lakes and rivers on the dry land of valley, on one thread. 6479 has ten times "
        "the samples of 2049.";
    double standard = 0;
    for (const int side : {2049, 6479}) {
        TALUS_ASSIGN(Subject subject, buildSubject(request, "valley", {"world.resolution=65"}));
        TerrainOptions& options = subject.project.terrain;
        options.world.resolution = side;
        const WaterNode own = *needWater(options.graph).options.as<WaterNode>();
        for (Node& node : options.graph) node.enabled &= node.kind == nullptr || !node.kind->lays();
        TALUS_ASSIGN(const Terrain dry,
                     buildTerrain(options, subject.files.terrain, request.progress));

        WaterRules rules{own.rivers, own.lakes, seaLevelOf(options), dry.imported, options.seed};
        rules.rivers.enabled = rules.lakes.enabled = true;
        Row row{fmt::format("water-{}", side)};
        withThreads(1, [&] {
            row.milliseconds = medianTime([&] {
                Heightfield land{dry.heights->metres.copy(), dry.heights->size};
                Water made = Water::after(nullptr, land.samples());
                addWater(land, made, rules);
                row.figures = {{"rivers", made.rivers.size()}, {"lakes", made.lakes.size()}};
            });
        });
        if (standard == 0) standard = row.milliseconds;
        row.figures.emplace_back("times_2049", row.milliseconds / standard);
        TALUS_TRY(request.add(report, std::move(row)));
        if (request.quick) break;
    }
    return report;
}

}  // namespace talus::bench
