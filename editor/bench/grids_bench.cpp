#include "bench/measure.hpp"
#include "talus/lod/geometric_error.hpp"

namespace talus::bench {
namespace {

struct Contender {
    std::string name;
    GridMethod method;
};

/// Adds a row of means over the cameras (and the worst error), then a row for each camera.
Result<double> compare(const Request& request, Report& report, Renderer& renderer,
                       const Subject& subject, const Contender& contender,
                       std::span<const NamedCamera> cameras, double baseline = 0) {
    const bool slow = contender.method != GridMethod::Tessellated;
    const auto share = 1 / static_cast<double>(cameras.size());
    std::vector<Row> rows;
    double time = 0;
    double triangles = 0;
    double error = 0;
    for (const auto& [name, camera] : cameras) {
        const Frame frame = simpleFrame(subject, camera, contender.method);
        TALUS_ASSIGN(const double milliseconds, frameTime(renderer, frame, slow ? 1 : 5));
        const auto count = static_cast<double>(renderer.triangles());
        const double miss =
            geometricError(renderer.readDepths(), camera, *subject.terrain.heights, 0.99);
        rows.push_back({contender.name + "/" + name,
                        milliseconds,
                        {{"triangles", count}, {"error_px_p99", miss}}});
        time += share * milliseconds;
        triangles += share * count;
        error = std::max(error, miss);
        TALUS_TRY(request.progress.check());
    }
    Row total{
        contender.name, time, {{"triangles", std::round(triangles)}, {"error_px_p99", error}}};
    if (baseline > 0) total.figures.emplace_back("speedup", baseline / time);
    TALUS_TRY(request.add(report, total));
    if (!request.quick && cameras.size() > 1)
        report.rows.insert(report.rows.end(), rows.begin(), rows.end());
    return time;
}

/// 4001 samples divide into exactly 100 patches of ten 4-cell quads.
Result<> sweepPatches(const Request& request, Report& report, Renderer& renderer) {
    TALUS_ASSIGN(const Subject subject,
                 buildSubject(request, "classic", {"world.resolution=4001"}));
    const std::vector hillside{standardCameras(subject.terrain)[1]};
    for (const int cellsPerQuad : {64, 32, 16, 8, 4}) {
        TALUS_TRY(show(renderer, subject.terrain, cellsPerQuad));
        const glm::ivec2 patches = renderer.terrain()->patches.patches();
        const std::string name = fmt::format("patches-{}x{}", patches.x, patches.y);
        TALUS_TRY(compare(request, report, renderer, subject,
                          {name + "-plain", GridMethod::PlainInstanced}, hillside));
        TALUS_TRY(compare(request, report, renderer, subject,
                          {name + "-tessellated", GridMethod::Tessellated}, hillside));
    }
    return {};
}

}  // namespace

Result<Report> grids(const Request& request) {
    TALUS_ASSIGN(const Subject subject,
                 buildSubject(request, "classic", {"world.resolution=4097"}));
    const glm::ivec2 samples = subject.terrain.heights->samples();
    Report report;
    report.method = fmt::format(
        "{}x{} samples at 1280x720 with the simple shader. Time and triangles are means over three "
        "cameras, error is the worst of them, and speedup is against plain-culled.",
        samples.x, samples.y);
    const std::vector<NamedCamera> cameras = standardCameras(subject.terrain);
    Renderer renderer;

    TALUS_TRY(show(renderer, subject.terrain, 1));
    TALUS_ASSIGN(const double baseline,
                 compare(request, report, renderer, subject,
                         {"plain-culled", GridMethod::PlainCulled}, cameras));
    const auto versus = [&](const Contender& contender) {
        return compare(request, report, renderer, subject, contender, cameras, baseline);
    };
    if (!request.quick) {
        TALUS_TRY(versus({"plain-per-patch", GridMethod::PlainPerPatch}));
        TALUS_TRY(versus({"plain-instanced", GridMethod::PlainInstanced}));
    }

    TALUS_TRY(show(renderer, subject.terrain, 0));
    TALUS_TRY(versus({"tessellated", GridMethod::Tessellated}));
    if (request.quick) return report;
    TALUS_TRY(versus({"distance-bands", GridMethod::DistanceBands}));
    TALUS_TRY(versus({"pn-triangles", GridMethod::PnTriangles}));
    TALUS_TRY(versus({"geometry-shader", GridMethod::GeometryShader}));
    TALUS_TRY(sweepPatches(request, report, renderer));
    return report;
}

}  // namespace talus::bench
