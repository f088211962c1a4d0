#include "talus/graph/assembly.hpp"

#include "talus/graph/kinds/landscape_kinds.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

/// Erosion leaves no marks where its mask keeps it off.
std::shared_ptr<const ErosionMaps> maskedMaps(const Value& maps, const Value& mask) {
    if (!maps || !mask) return maps.colors;
    ErosionMaps faded = maps.colors->copy();
    forEachIndex(faded, [&](std::size_t i) {
        faded[i] = glm::vec4(faded[i]) * std::clamp(mask.field->metres[i], 0.0F, 1.0F) + 0.5F;
    });
    return std::make_shared<const ErosionMaps>(std::move(faded));
}

/// The steps of the hand edits whose paint lies on the land.
std::vector<const Step*> paintersOf(const Plan& plan) {
    std::vector<const Step*> painters;
    for (const int index : plan.shapersOf(plan.results()[ResultNode::kLand])) {
        const auto* node = plan.steps()[index].options->as<EditsNode>();
        if (node != nullptr && node->edits.hasPaint()) painters.push_back(&plan.steps()[index]);
    }
    return painters;
}

/// What the graph drives, with what was painted by hand added. Null if there is neither. In
/// `values`, the masks of the `painted` follow the results.
std::shared_ptr<const PaintMaps> paintOf(std::span<const Step* const> painted,
                                         std::span<const Value> values, const SampleGrid& points) {
    std::vector<Grid<float>> masks;  // empty where there is none
    for (const Value& mask : values.subspan(
             std::size_t{ResultNode::kFirstMaterial} + glsl::kMaterialCount, painted.size()))
        masks.push_back(mask ? pick(mask.field->metres, points.samples) : Grid<float>());
    std::optional<PaintMaps> maps;
    for (int channel = 1; channel < kEditChannels; ++channel) {
        const bool plants = channel == kVegetationChannel;
        const Value& driver =
            values[plants ? ResultNode::kPlants : ResultNode::kFirstMaterial + channel - 1];
        if (!driver && painted.empty()) continue;
        Grid<float> amounts = driver ? pick(driver.field->metres, points.samples)
                                     : Grid<float>(points.samples.x, points.samples.y, 0);
        if (driver)
            forEachIndex(amounts, [&](std::size_t i) {
                amounts[i] =
                    glm::mix(plants ? -1.0F : 0.0F, 1.0F, std::clamp(amounts[i], 0.0F, 1.0F));
            });
        for (std::size_t painter = 0; painter < painted.size(); ++painter) {
            const EditsNode& node = *painted[painter]->options->as<EditsNode>();
            const Grid<float>& mask = masks[painter];
            Grid<float> strokes(points.samples.x, points.samples.y, 0);
            node.edits.addTo(strokes, channel, points);
            forEachIndex(amounts, [&](std::size_t i) {
                amounts[i] += static_cast<float>(node.opacity) *
                              (mask.empty() ? 1 : std::clamp(mask[i], 0.0F, 1.0F)) * strokes[i];
            });
        }
        if (!maps) maps = PaintMaps::blank(points.samples);
        maps->set(channel, amounts);
    }
    return maps ? std::make_shared<const PaintMaps>(std::move(*maps)) : nullptr;
}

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
    constexpr int kClimateSide = 513;
    const EvalContext& context = plan.context();
    std::vector<Wire> wires = plan.wanted();
    const auto named = static_cast<std::ptrdiff_t>(wires.size() - plan.results().size());
    const std::vector<const Step*> painters = paintersOf(plan);
    for (const Step* step : painters) wires.push_back(step->mask);
    const Step* erosion = context.world.endless ? nullptr : findShaper<ErosionNode>(plan);
    if (erosion != nullptr)
        wires.insert(wires.end(),
                     {{static_cast<int>(erosion - plan.steps().data()), ErosionNode::kMapsPort},
                      erosion->mask});
    TALUS_ASSIGN(std::vector<Value> values, evaluator.evaluate(plan, wires, lattice, progress));
    for (Value& value : values) value = region ? cropped(value, lattice.points, *region) : value;

    Terrain terrain{.heights = values[ResultNode::kLand].field,
                    .stages = stagesOf(evaluator.lastRun()),
                    .colors = values[ResultNode::kColor].colors,
                    .features = values[ResultNode::kLand].features};
    terrain.range = rangeOf(terrain.heights->metres);
    const auto firstNamed = values.begin() + std::ssize(plan.results());
    for (int i = 0; i < named; ++i)
        terrain.named.push_back(
            {plan.namedOutputs()[i].first, firstNamed[i].field, firstNamed[i].colors});
    values.erase(firstNamed, firstNamed + named);
    if (erosion != nullptr) terrain.erosion = maskedMaps(values[values.size() - 2], values.back());
    terrain.paint =
        paintOf(painters, values,
                region.value_or(PaintMaps::latticeOver(lattice.size, {}, lattice.points.samples)));
    if (const Step* biomes = findShaper<BiomesNode>(plan)) {
        const ClimateOptions& climate = biomes->options->as<BiomesNode>()->climate;
        TALUS_ASSIGN(
            auto map,
            climateAt(climate, context.seed,
                      region.value_or(SampleGrid::covering(
                          lattice.size, fitWithin(lattice.points.samples, kClimateSide)))));
        terrain.climate =
            std::make_shared<const Climate>(Climate{std::move(map), BiomeClassifier(climate)});
    }
    terrain.imported = context.files.source && findShaper<BaseNode>(plan) != nullptr;
    if (terrain.imported)
        terrain.exaggeration = exaggerationOf(context.source, context.world.height);
    terrain.drained = terrain.imported || findShaper<UpliftNode>(plan) != nullptr;
    return terrain;
}

}  // namespace talus
