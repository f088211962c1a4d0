#include "talus/graph/terrain_options.hpp"

#include "talus/graph/node_settings.hpp"
#include "talus/terrain/field/setting_ranges.hpp"

namespace talus {

void describe(const SettingScope& scope, TerrainOptions& options) {
    describe(scope["world"], options.world);
    describe(scope["water"], options.sea);
    scope["noise"].add("seed", options.seed, kSeedInfo);
    describe(scope["source"], options.source);
    for (Node& node : options.graph) describe(scope[keyOfNode(node.id)], node);
}

NoiseOptions noiseOf(const TerrainOptions& options) {
    const Node* base = firstNode<BaseNode>(options.graph);
    NoiseOptions noise = base != nullptr ? base->options.as<BaseNode>()->noise : NoiseOptions();
    noise.coarse.seed = options.seed;
    return noise;
}

float seaLevelOf(const TerrainOptions& options) {
    return options.sea.enabled ? static_cast<float>(options.sea.level) : kNoSea;
}

TerrainOptions withoutUnreadSea(TerrainOptions options) {
    bool read = false;
    forEachNode(options.graph, [&](const Node& node, const std::string&) {
        read |= node.kind != nullptr && node.kind->readsSea;
    });
    if (!read) options.sea = {};
    return options;
}

glm::ivec2 samplesFor(const TerrainOptions& options, const TerrainInputs& inputs) {
    return inputs.source ? samplesFor(*inputs.source, options.world)
                         : glm::ivec2(options.world.resolution);
}

glm::dvec2 sizeFor(const TerrainOptions& options, const TerrainInputs& inputs) {
    return options.world.size * glm::dvec2(1, inputs.source ? inputs.source->depthOverWidth : 1);
}

SampleGrid latticeFor(const TerrainOptions& options, const TerrainInputs& inputs,
                      glm::ivec2 samples) {
    SampleGrid lattice = SampleGrid::covering(sizeFor(options, inputs), samples);
    if (options.world.endless) lattice.origin += options.world.centre;
    return lattice;
}

}  // namespace talus
