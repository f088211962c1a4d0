#include "bench/measure.hpp"
#include <thread>

#include "model/work/builder.hpp"
#include "talus/core/shared_counts.hpp"
#include "talus/project/views/framing.hpp"

#include <glad/gl.h>
#include <hwy/targets.h>

namespace talus::bench {

double median(std::vector<double> values) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

double medianTime(const std::function<void()>& work, int leastRuns) {
    constexpr double kLeastMilliseconds = 500;
    std::vector<double> times;
    for (const Stopwatch total;
         std::ssize(times) < leastRuns || total.milliseconds() < kLeastMilliseconds;) {
        const Stopwatch watch;
        work();
        times.push_back(watch.milliseconds());
    }
    return median(times);
}

bool withoutAvx512(const std::function<void()>& work) {
    const auto all = hwy::SupportedTargets();
    if ((all & HWY_AVX3) == 0) return false;
    hwy::SetSupportedTargetsForTest(all & -HWY_AVX2);  // the better a target, the lower its bit
    work();
    hwy::SetSupportedTargetsForTest(0);
    return true;
}

double previewTime(TerrainOptions options, const TerrainInputs& inputs,
                   const std::function<void(TerrainOptions&)>& change) {
    Builder builder(DrawableOptions{}.maxTextureSize);
    return medianTime([&] {
        change(options);
        builder.request(options, inputs);
        while (!builder.take()) std::this_thread::sleep_for(std::chrono::microseconds(200));
    });
}

Result<Subject> buildSubject(const Request& request, std::string_view preset,
                             std::vector<std::string> standard) {
    ProjectRequest wanted = request.project;
    if (wanted.file.empty() && wanted.preset.empty()) {
        wanted.preset = preset;
        wanted.assignments.insert(wanted.assignments.begin(), standard.begin(), standard.end());
    }
    ProjectLoader loader;
    TALUS_ASSIGN(OpenedProject opened, loader.open(wanted));
    TALUS_ASSIGN(ProjectFiles files, loader.load(opened.project));
    TALUS_ASSIGN(Terrain terrain, buildTerrain(opened.project.terrain, files.terrain));
    return Subject{std::move(opened.project), std::move(files), std::move(terrain)};
}

std::vector<NamedCamera> standardCameras(const Terrain& terrain) {
    const Heightfield& field = *terrain.heights;
    // The highest point of a line across the south, so that the view north is of the whole land.
    glm::dvec2 spot(0, 0.35 * field.size.y);
    for (int step = -30; step <= 30; ++step) {
        const glm::dvec2 at(step / 100.0 * field.size.x, spot.y);
        if (field.heightAt(at) > field.heightAt(spot)) spot = at;
    }
    constexpr double kEyeHeight = 2;
    const glm::dvec3 ground(spot.x, field.heightAt(spot), spot.y);
    return {
        {"ground", {ground + glm::dvec3(0, kEyeHeight, 0), 0, -5}},
        {"hillside", {ground + glm::dvec3(0, 0.2 * terrain.range.span() + kEyeHeight, 0), 0, -14}},
        {"overview", overview({}, terrain, 16.0 / 9)}};
}

Result<> show(Renderer& renderer, const Terrain& terrain, int cellsPerQuad) {
    TALUS_ASSIGN(DrawablePtr drawable, makeDrawable(terrain, {.cellsPerQuad = cellsPerQuad}));
    renderer.setTerrain(std::move(drawable));
    return {};
}

Frame simpleFrame(const Subject& subject, const Camera& camera, GridMethod method) {
    Frame frame{.camera = camera,
                .look = subject.project.sceneLook(),
                .pipeline = Study().pipeline(method, ShaderNoise::of(subject.project.terrain))};
    frame.look.render = {.quality = Quality::Draft, .shading = Shading::Simple};
    return frame;
}

Result<double> frameTime(Renderer& renderer, const Frame& frame, int leastRuns) {
    TALUS_TRY(renderer.draw(frame));
    glFinish();
    return medianTime(
        [&] {
            renderer.draw(frame);
            glFinish();
        },
        leastRuns);
}

double changingFrameTime(Renderer& renderer, Frame frame,
                         const std::function<void(Frame&)>& change) {
    constexpr int kFrames = glsl::kCascadeCount;  // so that each shadow map has its turn
    return medianTime(
               [&] {
                   for (int i = 0; i < kFrames; ++i) {
                       change(frame);
                       renderer.draw(frame);
                       glFinish();
                   }
               },
               1) /
           kFrames;
}

void moveSun(Frame& frame) {
    frame.look.sun.time += 0.001;
}

Result<std::vector<Row>> passRows(Renderer& renderer, Frame frame, const std::string& prefix) {
    constexpr int kRuns = 5;
    frame.timePasses = true;
    std::vector<FrameStats> runs(kRuns);
    for (FrameStats& run : runs) {
        TALUS_ASSIGN(run, renderer.draw(frame));
    }
    std::vector<Row> rows;
    for (std::size_t pass = 0; pass < runs[0].passes.size(); ++pass) {
        const auto medianOf = [&](std::vector<StageTime> FrameStats::*list) {
            std::vector<double> times(kRuns);
            std::ranges::transform(runs, times.begin(), [&](const FrameStats& run) {
                return (run.*list)[pass].milliseconds;
            });
            return median(times);
        };
        rows.push_back({fmt::format("{}/{}", prefix, runs[0].passes[pass].name),
                        medianOf(&FrameStats::passes)});
        if (!runs[0].gpuPasses.empty())
            rows.back().figures.emplace_back("gpu_ms", medianOf(&FrameStats::gpuPasses));
    }
    return rows;
}

}  // namespace talus::bench
