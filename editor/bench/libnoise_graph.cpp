#include "bench/libnoise_graph.hpp"

#if TALUS_WHOLE_LIBNOISE

#include <libnoise/noise.h>

#include "talus/graph/kinds/libnoise_kinds.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"

namespace talus::bench {
namespace {

namespace lib = ::noise::module;

class WrappingVoronoi : public lib::Voronoi {
public:
    double GetValue(double x, double y, double z) const override {
        const glm::dvec3 point = glm::dvec3(x, y, z) * GetFrequency();
        const glm::ivec3 cell =
            glm::ivec3(point) - glm::ivec3(glm::lessThanEqual(point, glm::dvec3(0)));
        glm::dvec3 nearest(HUGE_VAL);
        for (int i = 0; i < 125; ++i) {
            const glm::ivec3 at = cell + glm::ivec3(i % 5, i / 5 % 5, i / 25) - 2;
            const glm::dvec3 seed =
                glm::dvec3(at) + glm::dvec3(valueAt(at, GetSeed()), valueAt(at, GetSeed() + 1),
                                            valueAt(at, GetSeed() + 2));
            if (glm::distance(seed, point) < glm::distance(nearest, point)) nearest = seed;
        }
        return (IsDistanceEnabled() ? glm::distance(nearest, point) * std::sqrt(3.0) - 1 : 0) +
               GetDisplacement() * valueAt(glm::floor(nearest), 0);
    }

private:
    static double valueAt(glm::ivec3 cell, int seed) {
        return 1 -
               (::noise::IntValueNoise3D(cell.x, cell.y, cell.z, seed) & 0x7fffffff) / 1073741824.0;
    }
};

/// Calls each setter that the class has.
template <class Class>
std::unique_ptr<lib::Module> made(const Module& from) {
    auto module = std::make_unique<Class>();
    Class& to = *module;
    if constexpr (requires { to.SetFrequency(1); }) to.SetFrequency(from.frequency);
    if constexpr (requires { to.SetSeed(1); }) to.SetSeed(from.seed);
    if constexpr (requires { to.SetPersistence(1); }) to.SetPersistence(from.persistence);
    if constexpr (requires { to.SetOctaveCount(1); }) {
        to.SetOctaveCount(from.octaveCount);
        to.SetLacunarity(from.lacunarity);
        to.SetNoiseQuality(static_cast<::noise::NoiseQuality>(from.noiseQuality));
    }
    if constexpr (requires { to.EnableDistance(); }) {
        to.EnableDistance(from.enableDistance);
        to.SetDisplacement(from.displacement);
    }
    if constexpr (requires { to.SetConstValue(1); }) to.SetConstValue(from.constValue);
    if constexpr (requires { to.SetBounds(0, 1); }) to.SetBounds(from.lowerBound, from.upperBound);
    if constexpr (requires { to.SetEdgeFalloff(1); }) to.SetEdgeFalloff(from.edgeFalloff);
    if constexpr (requires { to.SetExponent(1); }) to.SetExponent(from.exponent);
    if constexpr (requires { to.SetBias(1); }) {
        to.SetScale(from.scale);
        to.SetBias(from.bias);
    }
    if constexpr (requires { to.AddControlPoint(0, 1); }) {
        for (const ControlPoint& point : parsePoints(from.controlPoints, PointForm::Valued)
                                             .value_or(std::vector<ControlPoint>()))
            to.AddControlPoint(point.position, point.value);
    }
    if constexpr (requires { to.InvertTerraces(); }) {
        for (const ControlPoint& point : parsePoints(from.controlPoints, PointForm::Alone)
                                             .value_or(std::vector<ControlPoint>()))
            to.AddControlPoint(point.position);
        to.InvertTerraces(from.invertTerraces);
    }
    if constexpr (requires { to.SetAngles(1, 1, 1); })
        to.SetAngles(from.angles.x, from.angles.y, from.angles.z);
    if constexpr (requires { to.SetXScale(1); })
        to.SetScale(from.scales.x, from.scales.y, from.scales.z);
    if constexpr (requires { to.SetTranslation(1); })
        to.SetTranslation(from.translation.x, from.translation.y, from.translation.z);
    if constexpr (requires { to.SetPower(1); }) {
        to.SetPower(from.power);
        to.SetRoughness(from.roughness);
    }
    return module;
}

/// In the order of ModuleType.
constexpr std::array kMakers{
    made<lib::Perlin>,      made<lib::Billow>,     made<lib::RidgedMulti>,
    made<WrappingVoronoi>,  made<lib::Const>,      made<lib::Checkerboard>,
    made<lib::Cylinders>,   made<lib::Spheres>,    made<lib::Abs>,
    made<lib::Clamp>,       made<lib::Curve>,      made<lib::Exponent>,
    made<lib::Invert>,      made<lib::ScaleBias>,  made<lib::Terrace>,
    made<lib::Cache>,       made<lib::Add>,        made<lib::Max>,
    made<lib::Min>,         made<lib::Multiply>,   made<lib::Power>,
    made<lib::Blend>,       made<lib::Select>,     made<lib::Displace>,
    made<lib::RotatePoint>, made<lib::ScalePoint>, made<lib::TranslatePoint>,
    made<lib::Turbulence>};

}  // namespace

LibnoiseGraph::LibnoiseGraph(const Nodes& nodes) {
    for (const Node& node : nodes) {
        if (!node.is<ResultNode>()) build(nodes, node.id);
    }
}

LibnoiseGraph::~LibnoiseGraph() = default;

const lib::Module& LibnoiseGraph::build(const Nodes& nodes, const std::string& id) {
    if (named_.contains(id)) return *named_[id];
    const Node& node = *findNode(nodes, id);
    if (!node.enabled) return *(named_[id] = &build(nodes, node.inputs[0]));
    const Module& settings = node.options.as<ModuleNode>()->module;
    lib::Module& module =
        *modules_.emplace_back(kMakers[static_cast<int>(settings.type)](settings));
    for (int i = 0; i < std::ssize(node.inputs); ++i)
        module.SetSourceModule(i, build(nodes, node.inputs[i]));
    return *(named_[id] = &module);
}

}  // namespace talus::bench

#endif
