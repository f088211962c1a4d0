#include "bench/measure.hpp"
#include "talus/lod/geometric_error.hpp"

namespace talus::bench {
namespace {

constexpr double kTargetPixels = 1;

struct Mesh {
    double triangles = 0;
    double error = std::numeric_limits<double>::infinity();
    double milliseconds = 0;

    /// Fewer triangles are better among those that meet the target, and less error among the rest.
    std::pair<double, double> cost() const { return {std::max(error, kTargetPixels), triangles}; }
};

/// Searches lod.pixel_error for the fewest triangles that meet the target.
Result<Mesh> leanest(Renderer& renderer, Frame frame, const Heightfield& field) {
    constexpr int kHalvings = 9;
    Frame bestFrame;
    Mesh best;
    double low = 0.1;
    double high = 16;
    for (int i = 0; i < kHalvings; ++i) {
        frame.look.lod.pixelError = std::sqrt(low * high);
        TALUS_TRY(renderer.draw(frame));
        const Mesh mesh{static_cast<double>(renderer.triangles()),
                        geometricError(renderer.readDepths(), frame.camera, field, 0.99)};
        (mesh.error <= kTargetPixels ? low : high) = frame.look.lod.pixelError;
        if (mesh.cost() < best.cost()) std::tie(best, bestFrame) = std::tie(mesh, frame);
    }
    TALUS_ASSIGN(best.milliseconds, frameTime(renderer, bestFrame));
    return best;
}

/// The leanest mesh for each camera, over all of `quadSizes`.
Result<std::vector<Mesh>> contest(const Request& request, const Subject& subject, GridMethod method,
                                  const std::vector<int>& quadSizes) {
    const std::vector<NamedCamera> cameras = standardCameras(subject.terrain);
    std::vector<Mesh> meshes(cameras.size());
    Renderer renderer;
    for (const int cellsPerQuad : quadSizes) {
        TALUS_TRY(show(renderer, subject.terrain, cellsPerQuad));
        for (std::size_t i = 0; i < cameras.size(); ++i) {
            TALUS_ASSIGN(const Mesh mesh,
                         leanest(renderer, simpleFrame(subject, cameras[i].camera, method),
                                 *subject.terrain.heights));
            if (mesh.cost() < meshes[i].cost()) meshes[i] = mesh;
            TALUS_TRY(request.progress.check());
        }
    }
    return meshes;
}

}  // namespace

Result<Report> lod(const Request& request) {
    TALUS_ASSIGN(const Subject subject, buildSubject(request, "alpine", {}));
    Report report;
    report.method =
        "The fewest triangles that keep 99% of pixels within 1 px at 1280x720. distance-only has "
        "levels in inverse proportion to distance, frustum culling, and the quad size that suits "
        "it "
        "best for each camera.";
    TALUS_ASSIGN(const auto ours, contest(request, subject, GridMethod::Tessellated, {0}));
    TALUS_ASSIGN(const auto theirs,
                 contest(request, subject, GridMethod::DistanceOnly,
                         request.quick ? std::vector{32} : std::vector{8, 16, 32, 64}));
    const auto add = [&](const std::string& suffix, Mesh our, Mesh their) -> Result<> {
        TALUS_TRY(
            request.add(report, {"distance-only" + suffix,
                                 their.milliseconds,
                                 {{"triangles", their.triangles}, {"error_px_p99", their.error}}}));
        return request.add(report, {"tessellated" + suffix,
                                    our.milliseconds,
                                    {{"triangles", our.triangles},
                                     {"error_px_p99", our.error},
                                     {"triangle_share", our.triangles / their.triangles}}});
    };
    const auto overall = [](const std::vector<Mesh>& meshes) {
        Mesh all{0, 0, 0};
        for (const Mesh& mesh : meshes)
            all = {all.triangles + mesh.triangles, std::max(all.error, mesh.error),
                   all.milliseconds + mesh.milliseconds};
        const auto count = static_cast<double>(meshes.size());
        return Mesh{std::round(all.triangles / count), all.error, all.milliseconds / count};
    };
    TALUS_TRY(add("", overall(ours), overall(theirs)));
    const std::vector<NamedCamera> cameras = standardCameras(subject.terrain);
    for (std::size_t i = 0; i < cameras.size(); ++i)
        TALUS_TRY(add("/" + cameras[i].name, ours[i], theirs[i]));
    return report;
}

}  // namespace talus::bench
