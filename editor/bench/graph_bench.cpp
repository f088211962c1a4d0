#include "bench/libnoise_baseline.hpp"
#include "bench/measure.hpp"
#include "talus/graph/chain.hpp"
#include "talus/graph/editing.hpp"
#include "talus/graph/evaluation/libnoise_source.hpp"
#include "talus/graph/kinds/libnoise_kinds.hpp"
#include "talus/project/format/presets.hpp"

namespace talus::bench {
namespace {

constexpr double kMebibyte = 1 << 20;

/// libnoise itself, and then Talus, on a graph of libnoise nodes.
Result<> raceLibnoise(const Request& request, Report& report, TerrainOptions options,
                      const std::string& suffix) {
    options.rules.ownValues = true;
    const glm::ivec2 samples = samplesFor(options, {});
    Grid<float> expected(samples.x, samples.y, 0);
    const std::optional<double> libnoise =
        timeLibnoise(options.graph, latticeFor(options, {}, samples), expected);
    const auto modules =
        static_cast<double>(std::ranges::count(options.graph, true, &Node::enabled) - 1);
    if (libnoise)
        TALUS_TRY(request.add(
            report, {"libnoise" + suffix, *libnoise, {{"threads", 1}, {"modules", modules}}}));

    TALUS_ASSIGN(const Terrain terrain, buildTerrain(options));
    Row narrow{fmt::format("talus{}-avx2", suffix)};
    const auto timeNarrow = [&] {
        withThreads(1, [&] { narrow.milliseconds = medianTime([&] { buildTerrain(options); }); });
    };
    if (libnoise && !request.quick && withoutAvx512(timeNarrow)) {
        narrow.figures = {{"threads", 1}, {"speedup", *libnoise / narrow.milliseconds}};
        TALUS_TRY(request.add(report, std::move(narrow)));
    }
    for (const int threads : {1, threadCount()}) {
        Row row{fmt::format("talus{}{}", suffix, threads > 1 ? "-all-threads" : ""),
                0,
                {{"threads", threads}}};
        withThreads(threads,
                    [&] { row.milliseconds = medianTime([&] { buildTerrain(options); }); });
        if (libnoise)
            row.figures.insert(
                row.figures.end(),
                {{"speedup", *libnoise / row.milliseconds},
                 {"max_difference", largestDifference(expected, terrain.heights->metres)}});
        TALUS_TRY(request.add(report, std::move(row)));
        if (request.quick || threadCount() == 1) break;
    }
    return {};
}

/// Changes a node's first real setting a little. False if it has none.
bool nudge(Node& node) {
    for (const Setting& setting : settingsIn(node.options)) {
        const auto* real = std::get_if<double*>(&setting.field);
        if (real == nullptr) continue;
        **real = **real * 0.9999 - (**real == 0 && setting.info.min < 0 ? 1e-4 : 0);
        return true;
    }
    return false;
}

/// The preview after a change to the graph's first node, which is the one that most follows.
Result<> timePreview(const Request& request, Report& report, const std::string& name,
                     const TerrainOptions& options) {
    const double time =
        previewTime(options, {}, [](TerrainOptions& changed) { nudge(changed.graph[1]); });
    return request.add(report, {"preview-" + name, time, {{"nodes", countNodes(options.graph)}}});
}

/// Copies of `graph` with different settings, summed, until there are `count` nodes.
TerrainOptions enlarged(TerrainOptions options, int count) {
    Nodes& graph = options.graph;
    Nodes part = copyNodes(graph, upstreamOf(graph, kResultId));
    while (countNodes(graph) + std::ssize(part) < count) {
        std::ranges::for_each(part, nudge);
        pasteNodes(graph, part);
        const std::string last = graph.back().id;
        Node& sum = addNode(graph, "libnoise.add");
        sum.inputs[1] = last;
        insertAt(landLink(graph), sum);
    }
    while (countNodes(graph) < count) {
        Node& filler = addNode(graph, "libnoise.scale_bias");
        insertAt(landLink(graph), filler);
    }
    return options;
}

/// A full map from an empty cache, and again after a change to the last node.
Result<> timeCache(const Request& request, Report& report, TerrainOptions options) {
    TerrainBuilder builder;
    for (const char* name : {"build-200-nodes", "edit-last-of-200"}) {
        const Stopwatch watch;
        TALUS_TRY(builder.build(options, {}, request.progress));
        const Evaluator& evaluator = builder.evaluator();
        TALUS_TRY(request.add(
            report,
            {name,
             watch.milliseconds(),
             {{"nodes_run", std::ranges::count(evaluator.lastRun(), true, &StepTime::own)},
              {"cache_mib", static_cast<double>(evaluator.cache().bytes()) / kMebibyte},
              {"budget_mib", static_cast<double>(evaluator.cache().budget()) / kMebibyte}}}));
        nudge(options.graph.back());
    }
    return {};
}

}  // namespace

Result<Report> graph(const Request& request) {
    Report report;
    report.method =
        "The example graph continent at 2049x2049, memory allocation included, and then the same "
        "with its transformers bypassed. Speedup is against the libnoise row above. "
        "A preview runs from a change to the first node to a terrain that is ready to upload, on "
        "all threads.";
    ProjectRequest asked = request.project;
    if (asked.file.empty() && asked.preset.empty()) asked.preset = "continent";
    TALUS_ASSIGN(const OpenedProject opened, readProject(asked));
    TerrainOptions options = opened.project.terrain;
    const TerrainInputs noFiles;
    TALUS_TRY(libnoiseSource(Plan(options, noFiles), landLink(options.graph)));
    const NodeIds used = upstreamOf(options.graph, landLink(options.graph));
    std::erase_if(options.graph, [&](const Node& node) {
        return node.id != kResultId && !used.contains(node.id);
    });
    std::fill(options.graph[0].inputs.begin() + 1, options.graph[0].inputs.end(), "");
    for (const Node& node : std::span(options.graph).subspan(1)) {
        const bool plain = node.is<ModuleNode>() && (node.enabled || !node.inputs.empty()) &&
                           std::ranges::all_of(node.inputs, [&](const std::string& link) {
                               return used.contains(link);
                           });
        if (!plain || !node.mask.empty())
            return fail("bench graph needs a graph of plain libnoise nodes, which '{}' is not",
                        node.id);
    }

    TALUS_TRY(raceLibnoise(request, report, options, ""));
    TerrainOptions unmoved = options;
    for (Node& node : unmoved.graph)
        node.enabled &=
            !node.is<ModuleNode>() || !node.options.as<ModuleNode>()->module.isTransformer();
    TALUS_TRY(raceLibnoise(request, report, unmoved, "-no-transformers"));
    TALUS_TRY(timePreview(request, report, "libnoise", options));
    if (request.quick) return report;

    for (const char* example : {"peak", "badlands"})
        TALUS_TRY(timePreview(request, report, example, loadPreset(example)->terrain));
    constexpr int kManyNodes = 200;
    const TerrainOptions many = enlarged(options, kManyNodes);
    TALUS_TRY(timePreview(request, report, "200-nodes", many));
    TALUS_TRY(timeCache(request, report, many));
    return report;
}

}  // namespace talus::bench
