#include <random>

#include "bench/measure.hpp"
#include "talus/io/export/terrain_export.hpp"

namespace talus::bench {
namespace {

namespace fs = std::filesystem;

/// Adds a row for each job on a map of `side` x `side` samples.
Result<> measureAt(int side, const fs::path& folder, const Request& request, Report& report) {
    const auto add = [&](std::string_view job, double time) {
        return request.add(
            report,
            {fmt::format("{}-{}", job, side), time, {{"ns_per_sample", 1e6 * time / side / side}}});
    };
    const auto timed = [&](std::string_view job, const auto& work) -> Result<> {
        decltype(work()) result;
        const double time = medianTime([&] { result = work(); }, 1);
        TALUS_TRY(result);
        return add(job, time);
    };
    const std::vector resolution{fmt::format("world.resolution={}", side)};
    TALUS_ASSIGN(const Subject classic, buildSubject({}, "classic", resolution));
    TALUS_TRY(timed("noise", [&] { return buildTerrain(classic.project.terrain); }));
    for (const char* format : {"png", "tif"}) {
        const fs::path file = folder / fmt::format("map.{}", format);
        TALUS_TRY(timed(fmt::format("export-{}", format),
                        [&] { return exportTerrain(classic.project, {}, {file}); }));
        TALUS_TRY(timed(fmt::format("import-{}", format),
                        [&] { return importHeightmap({file.string()}).map([](auto&&) {}); }));
    }

    const Stopwatch watch;
    TALUS_ASSIGN(const Subject alpine, buildSubject({}, "alpine", resolution));
    TALUS_TRY(add("eroded", watch.milliseconds()));
    Renderer renderer;
    TALUS_TRY(timed("prepare", [&] { return show(renderer, alpine.terrain); }));
    Frame frame{alpine.project.camera, alpine.project.sceneLook()};
    frame.look.render.quality = Quality::Draft;
    TALUS_ASSIGN(const double time, frameTime(renderer, frame));
    return request.add(report, {fmt::format("frame-{}", side),
                                time,
                                {{"triangles", static_cast<double>(renderer.triangles())}}});
}

}  // namespace

Result<Report> scale(const Request& request) {
    Report report;
    report.method =
        "noise builds classic, and export builds and writes it; import reads that file back. "
        "eroded "
        "builds alpine, prepare measures and uploads it, and frame draws it in draft at 1280x720.";
    std::error_code error;
    const fs::path folder =
        fs::temp_directory_path() / fmt::format("talus-bench-{:08x}", std::random_device()());
    if (!fs::create_directory(folder, error)) return fail("{}: cannot be created", folder.string());
    Result<> result;
    for (int side = 1025; result && side <= (request.quick ? 2049 : 8193); side = 2 * side - 1)
        result = measureAt(side, folder, request, report);
    fs::remove_all(folder, error);
    TALUS_TRY(result);
    return report;
}

}  // namespace talus::bench
