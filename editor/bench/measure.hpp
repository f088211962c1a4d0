#pragma once

#include "bench/benchmarks.hpp"
#include "talus/gpu/context.hpp"
#include "talus/render/renderer/renderer.hpp"
#include "talus/render/study/study.hpp"

/// What the benchmarks share.
namespace talus::bench {

Result<Report> grids(const Request& request);
Result<Report> lod(const Request& request);
Result<Report> scale(const Request& request);
Result<Report> noise(const Request& request);
Result<Report> build(const Request& request);
Result<Report> synthesis(const Request& request);
Result<Report> graph(const Request& request);
Result<Report> water(const Request& request);
Result<Report> roads(const Request& request);
Result<Report> exporting(const Request& request);
Result<Report> frame(const Request& request);
Result<Report> report(const Request& request);
Result<Report> flight(const Request& request);
Result<Report> stream(const Request& request);
Result<Report> brush(const Request& request);

/// Part of `frame`: what the user's materials, trees and objects cost in a balanced frame.
Result<> ownAssetRows(const Request& request, Report& report, Renderer& renderer, const Frame& air,
                      const Frame& ground);

double median(std::vector<double> values);

/// The median milliseconds of `work`, repeated at least `leastRuns` times and for half a second.
double medianTime(const std::function<void()>& work, int leastRuns = 3);

/// Runs `work` as a processor would that has AVX2 and no more. False if this has no more anyway.
bool withoutAvx512(const std::function<void()>& work);

/// What stock libnoise needs for one plain 8-octave map of `side` x `side` samples, on one thread.
std::optional<double> libnoiseTime(int side);

/// From a change to a terrain that is ready to upload, through the editor's own builder. `change`
/// must give other options each time.
double previewTime(TerrainOptions options, const TerrainInputs& inputs,
                   const std::function<void(TerrainOptions&)>& change);

struct Subject {
    Project project;
    ProjectFiles files;
    Terrain terrain;
};

/// The user's file or preset if they gave one; otherwise `preset` with `standard` settings.
Result<Subject> buildSubject(const Request& request, std::string_view preset,
                             std::vector<std::string> standard);

struct NamedCamera {
    std::string name;
    Camera camera;
};

/// On the ground, above a hillside, and over the whole terrain. They follow from the terrain alone.
std::vector<NamedCamera> standardCameras(const Terrain& terrain);

/// Measures and uploads a terrain.
Result<> show(Renderer& renderer, const Terrain& terrain, int cellsPerQuad = 0);

/// With the simple shader and no anti-aliasing.
Frame simpleFrame(const Subject& subject, const Camera& camera, GridMethod method);

/// The median time to draw `frame` and wait for it, once its shaders are compiled.
Result<double> frameTime(Renderer& renderer, const Frame& frame, int leastRuns = 3);

/// The mean time of frames that each follow a `change`.
double changingFrameTime(Renderer& renderer, Frame frame,
                         const std::function<void(Frame&)>& change);

/// By a few seconds of the day.
void moveSun(Frame& frame);

/// The median of each pass over a few frames, with the GPU's own time if there is one.
Result<std::vector<Row>> passRows(Renderer& renderer, Frame frame, const std::string& prefix);

}  // namespace talus::bench
