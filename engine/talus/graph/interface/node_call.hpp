#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "talus/core/wide_vectors.hpp"
#include "talus/graph/channels/land_channels.hpp"
#include "talus/terrain/biomes.hpp"
#include "talus/terrain/erosion/drainage.hpp"
#include "talus/terrain/field/color_map.hpp"
#include "talus/terrain/map_source.hpp"

namespace talus {

/// The decoded files that a graph names.
struct TerrainInputs {
    std::shared_ptr<const SourceMap> source{};  ///< Null for noise.
    /// Those of nodes, by their path and the rules that they were read by.
    std::map<std::pair<std::string, int>, std::shared_ptr<const SourceMap>> images{};

    std::shared_ptr<const Drape> drape{};  ///< The imagery of a windowed source.

    bool operator==(const TerrainInputs&) const = default;
};

/// What a wire carries: one of the two. It never changes, so it is shared freely.
struct Value {
    std::shared_ptr<const Heightfield> field{};  ///< Heights, a field or a mask.
    std::shared_ptr<const ColorMap> colors{};

    LandChannels channels{};  ///< Of heights.

    explicit operator bool() const { return field || colors; }
    /// Without the channels, which many values share.
    std::size_t bytes() const {
        return field ? field->metres.size() * sizeof(float) : colors->size() * sizeof(glm::u8vec4);
    }
};

/// What every node of a project may read. A node's result is taken to depend on `world` and `seed`;
/// it names anything else that it reads in `dependsOn`.
struct EvalContext {
    const WorldOptions& world;
    int seed = 0;
    const SourceOptions& source;
    const TerrainInputs& files;
    const ClimateOptions& climate;
    float seaLevel = kNoSea;

    /// Null if that file has not been loaded.
    const SourceMap* image(const ImportOptions& file) const {
        const auto found = files.images.find({file.path, file.rules});
        return found == files.images.end() ? nullptr : found->second.get();
    }

    /// A node's own seed is added to the project's, so that a new seed changes all the land.
    int seedFor(int own) const { return offsetSeed(seed, own); }
};

/// The points at which a graph is evaluated.
struct Lattice {
    SampleGrid points;
    glm::dvec2 size{};  ///< Metres from the first to the last.
};

/// The samples along the longer side of a preview.
constexpr int kPreviewSamples = 257;

/// No node gives a value beyond this, so that no chain of them overflows.
constexpr float kLargestNodeValue = 1e9F;

/// One run of a node. Its inputs and outputs are in the order of its kind's ports.
struct NodeCall {
    const EvalContext& context;
    SampleGrid points;
    glm::dvec2 size{};
    Progress progress{};
    int version = 1;
    bool inMetres = false;        ///< Its scalar inputs are heights.
    std::vector<Value> inputs{};  ///< Empty where an optional one is not connected.
    std::vector<bool>
        wanted{};  ///< The first output is always made, and others if they are wanted.
    std::vector<Value> outputs{};
    /// An input at other points, of a lattice that has `latticeSamples`. It is set only for a node
    /// whose footprint `revisits`, and only if its inputs can be computed in parts.
    std::function<Result<Value>(int input, const SampleGrid& points, glm::ivec2 latticeSamples)>
        inputAt{};
    /// An input over the whole map, on a lattice of kPreviewSamples along its longer side.
    std::function<Result<Value>(int input)> previewOf{};
    /// The same to the last bit on every processor, for a node that would amplify rounding.
    std::function<Result<Value>(int input)> exactPreviewOf{};
    /// What goes with the first output, if that is heights. They start as those of the first input.
    LandChannels channels{};
    /// A node clears this if it has fitted `channels` to its result itself.
    bool refitChannels = true;

    bool has(int input) const { return static_cast<bool>(inputs[input]); }
    const Heightfield& field(int input) const { return *inputs[input].field; }
    const Grid<float>& grid(int input) const { return field(input).metres; }
    const ColorMap& colors(int input) const { return *inputs[input].colors; }

    /// An optional input, which is level at 0 if it is not connected.
    const Grid<float>& gridOrZero(int input) {
        if (!has(input))
            inputs[input].field = std::make_shared<const Heightfield>(
                Heightfield{{points.samples.x, points.samples.y, 0}, size});
        return grid(input);
    }

    Result<> give(Grid<float> values, int output = 0) {
        outputs[output].field =
            std::make_shared<const Heightfield>(Heightfield{std::move(values), size});
        return progress.check();
    }

    Result<> give(ColorMap values, int output = 0) {
        outputs[output].colors = std::make_shared<const ColorMap>(std::move(values));
        return progress.check();
    }

    /// Blends the channels of two inputs, once the first output has been given.
    void blendChannels(int first, int second, ChannelBlend::Mode mode,
                       std::shared_ptr<const Heightfield> weight = {}) {
        channels = LandChannels::blend(
            inputs[first].channels, inputs[second].channels,
            {mode, field(first), field(second), *outputs[0].field, std::move(weight)});
        refitChannels = false;
    }

    /// Gives the first input and its channels as `warp` moves them.
    Result<> giveWarped(const MapFilter& warp) {
        channels = channels.warped(warp);
        return give((*warp)(grid(0)));
    }

    /// Gives `valueAt(index)` for every sample.
    template <class ValueAt>
    Result<> giveEach(ValueAt valueAt, int output = 0) {
        Grid<float> values(points.samples.x, points.samples.y);
        forEachIndexWide(values, [&](std::size_t i) {
            values[i] = std::min(std::max(static_cast<float>(valueAt(i)), -kLargestNodeValue),
                                 kLargestNodeValue);
        });
        return give(std::move(values), output);
    }
};

/// How far from a point a node looks. Tiles, endless worlds and streaming follow from it.
struct Footprint {
    int reach = 0;          ///< Samples; 0 for a point.
    bool whole = false;     ///< It needs the whole map.
    bool revisits = false;  ///< It asks for its inputs at points of its own choice.
};

constexpr Footprint kWholeMap{.whole = true};

}  // namespace talus
