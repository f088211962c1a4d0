#include "bench/libnoise_baseline.hpp"

#include <libnoise/noise.h>

#include "bench/libnoise_graph.hpp"
#include "bench/measure.hpp"
#include "talus/graph/chain.hpp"

namespace talus::bench {

#if TALUS_WHOLE_LIBNOISE
namespace {

void sampleLibnoise(const ::noise::module::Module& module, const SampleGrid& points,
                    Grid<float>& out) {
    for (int row = 0; row < out.rows(); ++row) {
        for (int column = 0; column < out.columns(); ++column) {
            const glm::dvec2 at = points.at(column, row) / 1000.0;
            out(column, row) = static_cast<float>(module.GetValue(at.x, 0, at.y));
        }
    }
}

template <class Module>
Module withOctaves(int count) {
    Module module;
    module.SetOctaveCount(count);
    return module;
}

/// Perlin noise displaced by two more modules, as a libnoise user would assemble it.
class WarpedPerlin : public ::noise::module::Module {
public:
    explicit WarpedPerlin(const Fractal& fractal)
        : Module(0),
          perlin_(withOctaves<::noise::module::Perlin>(fractal.octaves)),
          kilometres_(fractal.warp / 1000) {
        for (int axis = 0; axis < 2; ++axis) {
            const Fractal shift = warpNoise(fractal, axis);
            shifts_[axis].SetSeed(shift.seed);
            shifts_[axis].SetFrequency(shift.frequency);
            shifts_[axis].SetOctaveCount(shift.octaves);
        }
    }

    int GetSourceModuleCount() const override { return 0; }
    double GetValue(double x, double y, double z) const override {
        return perlin_.GetValue(x + kilometres_ * shifts_[0].GetValue(x, y, z), y,
                                z + kilometres_ * shifts_[1].GetValue(x, y, z));
    }

private:
    ::noise::module::Perlin perlin_;
    std::array<::noise::module::Perlin, 2> shifts_;
    double kilometres_;
};

}  // namespace

std::optional<double> timeLibnoise(const Fractal& fractal, const SampleGrid& points,
                                   Grid<float>& out) {
    namespace modules = ::noise::module;
    const auto timed = [&](const modules::Module& source) {
        return medianTime([&] { sampleLibnoise(source, points, out); }, 1);
    };
    switch (fractal.kind) {
    case NoiseKind::Perlin:
        return fractal.warp > 0 ? timed(WarpedPerlin(fractal))
                                : timed(withOctaves<modules::Perlin>(fractal.octaves));
    case NoiseKind::Billow:
        return timed(withOctaves<modules::Billow>(fractal.octaves));
    case NoiseKind::Ridged:
        return timed(withOctaves<modules::RidgedMulti>(fractal.octaves));
    default:
        return std::nullopt;
    }
}
std::optional<double> timeLibnoise(const Nodes& graph, const SampleGrid& points, Grid<float>& out) {
    const LibnoiseGraph modules(graph);
    return medianTime([&] { sampleLibnoise(modules[landLink(graph)], points, out); }, 1);
}

#else

std::optional<double> timeLibnoise(const Nodes&, const SampleGrid&, Grid<float>&) {
    return std::nullopt;
}
std::optional<double> timeLibnoise(const Fractal&, const SampleGrid&, Grid<float>&) {
    return std::nullopt;
}
#endif

double largestDifference(const Grid<float>& a, const Grid<float>& b) {
    float largest = 0;
    for (std::size_t i = 0; i < a.size(); ++i) largest = std::max(largest, std::abs(a[i] - b[i]));
    return largest;
}

}  // namespace talus::bench
