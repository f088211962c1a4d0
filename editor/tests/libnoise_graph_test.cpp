// libnoise nodes against the library itself.

#include <hwy/targets.h>
#include <libnoise/noise.h>

#include <iterator>

#include "bench/libnoise_graph.hpp"
#include "graph_fixture.hpp"
#include "process.hpp"
#include "talus/core/hash.hpp"
#include "talus/graph/editing.hpp"
#include "talus/graph/kinds/libnoise_kinds.hpp"
#include "talus/io/projects/project_file.hpp"

namespace talus::test {
namespace {

constexpr double kPerModule = 1e-5;

std::vector<const NodeKind*> moduleKinds() {
    std::vector<const NodeKind*> kinds;
    for (const NodeKind& kind : nodeKinds()) {
        if (kind.name.starts_with("libnoise.")) kinds.push_back(&kind);
    }
    return kinds;
}

/// Settings such as people use.
void vary(Node& node, Random& random) {
    Module& module = node.options.as<ModuleNode>()->module;
    const auto three = [&](float reach) {
        return glm::dvec3{random.between(-reach, reach), random.between(-reach, reach),
                          random.between(-reach, reach)};
    };
    module = {.type = module.type,
              .seed = static_cast<int>(random.between(-2e9, 2e9)),
              .frequency = random.between(0.1F, 2),
              .lacunarity = random.between(1.5F, 2.6F),
              .persistence = random.between(0.2F, 0.6F),
              .octaveCount = static_cast<int>(random.between(1, 9)),
              .noiseQuality = static_cast<NoiseQuality>(random.between(0, 3)),
              .displacement = random.between(0, 1),
              .enableDistance = random.next() < 0.5F,
              .constValue = random.between(-1, 1),
              .lowerBound = random.between(-1, -0.1F),
              .upperBound = random.between(0.1F, 1),
              .edgeFalloff = std::max(random.between(-0.3F, 1), 0.0F),
              .exponent = random.between(1, 2),
              .scale = random.between(-1, 1),
              .bias = random.between(-0.5F, 0.5F),
              .controlPoints = module.controlPoints,
              .invertTerraces = random.next() < 0.5F,
              .angles = three(180),
              .scales = three(1.5F),
              .translation = three(50),
              .power = random.between(0, 0.3F),
              .roughness = static_cast<int>(random.between(1, 5))};
}

/// Each sample's difference, as a share of its size if that is over 1. Sorted.
std::vector<double> differences(const Project& project, const std::string& id) {
    const bench::LibnoiseGraph library(project.terrain.graph);
    const Grid<float> ours = valuesOf(project, id);
    const SampleGrid points = latticeFor(project.terrain, {}, samplesFor(project.terrain, {}));
    std::vector<double> all;
    for (int row = 0; row < ours.rows(); ++row) {
        for (int column = 0; column < ours.columns(); ++column) {
            const glm::dvec2 at = points.at(column, row) / 1000.0;
            const double theirs = library[id].GetValue(at.x, 0, at.y);
            all.push_back(std::isnan(theirs) ? std::abs(ours(column, row))
                                             : std::abs(ours(column, row) - theirs) /
                                                   std::max(std::abs(theirs), 1.0));
        }
    }
    std::ranges::sort(all);
    return all;
}

TEST(Libnoise, EveryModuleHasTheLibrarysValuesOnEveryInstructionSet) {
    ASSERT_EQ(moduleKinds().size(), 28U);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        for (const NodeKind* kind : moduleKinds()) {
            for (int seed = 0; seed < cases(4); ++seed) {
                Project project =
                    graphOf({"a libnoise.perlin octave_count=3",
                             "b libnoise.billow octave_count=2 frequency=0.7",
                             "c libnoise.perlin octave_count=2 frequency=0.4 seed=5",
                             "d libnoise.cylinders", "n " + kind->name,
                             "turned libnoise.rotate_point source0=n x_angle=31 y_angle=17",
                             seed == 0 ? "world.size=8000 world.resolution=65"
                                       : "world.size=3111 world.resolution=70"});
                if (seed == 3) addLines(project, {"world.endless=true world.x=9e7 world.z=-3e6"});
                Node& node = *findNode(project.terrain.graph, "n");
                for (std::size_t i = 0; i < node.inputs.size(); ++i)
                    node.inputs[i] = std::string(1, "abcd"[i]);
                if (kind->name == "libnoise.power") node.inputs = {"a", "two"};
                addLines(project,
                         {fmt::format("two libnoise.const const_value={}", 1.5 + 0.5 * seed)});
                Random random(seed);
                if (seed > 0) vary(node, random);
                // On the grid, and at scattered points.
                for (const char* id : {"n", "turned"})
                    EXPECT_LT(differences(project, id).back(), kPerModule)
                        << kind->name << ' ' << id << ' ' << seed << ' ' << hwy::TargetName(target);
            }
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(Libnoise, ThirtyOctavesWrapAsTheLibrarysDo) {
    const Project project =
        graphOf({"n libnoise.perlin octave_count=30 persistence=0.8 frequency=64",
                 "world.size=9100 world.resolution=33"});
    EXPECT_LT(differences(project, "n").back(), kPerModule);
}

Project randomGraph(int seed, int modules) {
    Random random(seed);
    const auto below = [&](std::size_t count) {
        return static_cast<int>(random.next() * static_cast<float>(count));
    };
    Project project = graphOf({"world.size=4100 world.resolution=67"});
    Nodes& graph = project.terrain.graph;
    while (countNodes(graph) < modules) {
        const NodeKind& kind = *moduleKinds()[below(moduleKinds().size())];
        // Generators come first, and seldom later.
        if ((graph.size() < 4) != kind.inputs.empty() && (graph.size() < 4 || below(3) > 0))
            continue;
        // A power of noise is not a number over half the map, and libnoise passes that on.
        if (kind.name == "libnoise.power") continue;
        Node& node = addNode(graph, kind.name);
        vary(node, random);
        for (std::string& link : node.inputs)
            link = graph[graph.size() - 2 - below(std::min<std::size_t>(graph.size() - 2, 4))].id;
        graph[0].inputs[0] = node.id;
    }
    return project;
}

TEST(Libnoise, RandomGraphsHaveTheLibrarysValues) {
    constexpr int kModules = 12;
    for (int seed = 0; seed < cases(150); ++seed) {
        const Project project = randomGraph(seed, kModules);
        // A sample that lies within rounding of a sharp edge may fall on its other side.
        const std::vector<double> all = differences(project, project.terrain.graph[0].inputs[0]);
        EXPECT_LT(all[all.size() - 3], kModules * kPerModule) << seed;
    }
}

TEST(Libnoise, DefaultsAreTheLibrarys) {
    namespace lib = noise::module;
    const Module ours;
    EXPECT_EQ(std::tuple(ours.frequency, ours.lacunarity, ours.persistence, ours.octaveCount,
                         ours.seed, static_cast<int>(ours.noiseQuality)),
              std::tuple(lib::DEFAULT_PERLIN_FREQUENCY, lib::DEFAULT_PERLIN_LACUNARITY,
                         lib::DEFAULT_PERLIN_PERSISTENCE, lib::DEFAULT_PERLIN_OCTAVE_COUNT,
                         lib::DEFAULT_PERLIN_SEED, int{lib::DEFAULT_PERLIN_QUALITY}));
    EXPECT_EQ(std::tuple(ours.power, ours.roughness, ours.displacement, ours.lowerBound,
                         ours.upperBound, ours.edgeFalloff, ours.exponent),
              std::tuple(lib::DEFAULT_TURBULENCE_POWER, lib::DEFAULT_TURBULENCE_ROUGHNESS,
                         lib::DEFAULT_VORONOI_DISPLACEMENT, lib::DEFAULT_SELECT_LOWER_BOUND,
                         lib::DEFAULT_CLAMP_UPPER_BOUND, lib::DEFAULT_SELECT_EDGE_FALLOFF,
                         lib::DEFAULT_EXPONENT));
}

TEST(Libnoise, CopiedCppCompilesAndGivesTheExportedValues) {
    const Folder folder;
    // Every kind, summed onto the continent. Voronoi is there to compile, but does not count.
    Project project = must(loadPreset("continent"));
    project.terrain.world = {.size = 31000, .resolution = 33};
    Nodes& graph = project.terrain.graph;
    Random random(1);
    for (const NodeKind* kind : moduleKinds()) {
        Node& node = addNode(graph, kind->name);
        vary(node, random);
        for (std::string& link : node.inputs)
            link =
                std::array{"mountains", "hills", "province", "plains"}[&link - node.inputs.data()];
        const std::string id = node.id;
        addLines(project, {fmt::format("{0}-part libnoise.scale_bias source0={0} scale={1}", id,
                                       kind->name == "libnoise.voronoi" ? 0 : 0.1),
                           fmt::format("1-{0} libnoise.add source0={0}-part source1={1}", id,
                                       graph[0].inputs[0]),
                           "graph.output=1-" + id});
    }
    must(saveProject(project, folder / "all.talus"));
    folder.write("main.cpp", R"(#include <cstdio>
        #include "graph.hpp"
        int main() {
            const TalusGraph graph;
            for (int i = 0; i < 33 * 33; ++i) std::printf("%.9g ", graph.output().GetValue((i % 33 - 16) * 31.0 / 32, 0, (i / 33 - 16) * 31.0 / 32));
        })");
    for (const Words& command :
         {Words{kProgram, "export", "all.talus", "-o", "graph.hpp"},
          {kCompiler, "-Wall", "-Werror", "main.cpp", "-lnoise", "-o", "theirs"}}) {
        Process step(folder.path(), command);
        ASSERT_EQ(step.wait(), 0) << step.err();
    }
    Process theirs(folder.path(), {"./theirs"});
    ASSERT_EQ(theirs.wait(), 0);
    std::istringstream printed(theirs.out());
    const Grid<float> expected =
        gridOf(33, 33, [&](int, int) { return *std::istream_iterator<double>(printed); });
    EXPECT_GT(rangeOf(expected).span(), 0.5);
    EXPECT_LT(largestDifference(valuesOf(project, graph[0].inputs[0]), expected), kPerModule);
}

}  // namespace
}  // namespace talus::test
