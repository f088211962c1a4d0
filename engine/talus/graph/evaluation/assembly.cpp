#include "talus/graph/evaluation/assembly.hpp"

#include "talus/graph/kinds/structure_kinds.hpp"

namespace talus {
namespace {

/// One for each kind that ran, in the order that each first did.
std::vector<StageTime> stagesOf(std::span<const StepTime> steps) {
    std::vector<StageTime> stages;
    for (const StepTime& step : steps) {
        const auto same = std::ranges::find(stages, step.kind, &StageTime::name);
        (same != stages.end() ? *same : stages.emplace_back(StageTime{step.kind})).milliseconds +=
            step.milliseconds;
    }
    return stages;
}

}  // namespace

Result<Terrain> assembleTerrain(const Plan& plan, Evaluator& evaluator, const Lattice& lattice,
                                const std::optional<SampleGrid>& region, const Progress& progress) {
    const BulkReuse reuse;
    TALUS_ASSIGN(std::vector<Value> values,
                 evaluator.evaluate(plan, plan.wanted(), lattice, progress));
    Terrain terrain{.stages = stagesOf(evaluator.lastRun())};
    LandChannels channels = values[ResultNode::kLand].channels;
    auto& masks = channels.get<PaintChannel>().masks;
    masks[kVegetationChannel] = values[ResultNode::kPlants].field;
    for (int i = 0; i < glsl::kMaterialCount; ++i)
        masks[1 + i] = values[ResultNode::kFirstMaterial + i].field;
    int input = ResultNode::kFirstMaterial + glsl::kMaterialCount;
    for (const auto& [name, link] : plan.listMasks()) {
        if (const auto& field = values[input++].field) masks[listChannel(name)] = field;
    }
    TALUS_TRY(channels.store(terrain, {lattice.points, lattice.size, region, plan.context().seed}));

    const auto kept = [&](const Value& value) {
        return region ? cropped(value, lattice.points, *region) : value;
    };
    terrain.heights = kept(values[ResultNode::kLand]).field;
    terrain.range = rangeOf(terrain.heights->metres);
    terrain.colors = kept(values[ResultNode::kColor]).colors;
    const auto outputs = plan.namedOutputs();
    for (std::size_t i = plan.results().size(); i < values.size(); ++i) {
        const Value named = kept(values[i]);
        terrain.named.push_back({outputs[terrain.named.size()].first, named.field, named.colors});
    }
    return terrain;
}

}  // namespace talus
