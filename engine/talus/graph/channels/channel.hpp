#pragma once

#include <functional>
#include <optional>

#include "talus/terrain/field/sample_grid.hpp"
#include "talus/terrain/terrain.hpp"

/// A channel is something that travels along a wire with its heights, such as erosion's maps or a
/// road. It is a small value that shares its data, and has these members:
///
///     static C blend(const C& a, const C& b, const ChannelBlend&);  // masks and `combine`
///     C warped(const MapFilter&) const;                             // the land moved sideways
///     Result<> store(Terrain&, const TerrainWindow&) const;         // the end of the graph
///     bool operator==(const C&) const;
///
/// It may add these:
///
///     C reshaped(const Heightfield& before, const Heightfield& after) const;
///     bool followsHeights() const;  // whether `reshaped` has anything to do
///     std::size_t bytes() const;
namespace talus {

/// What a node does to a map of its lattice, to be done to other maps too.
using MapFilter = std::shared_ptr<const std::function<Grid<float>(const Grid<float>&)>>;

template <class Function>
MapFilter makeMapFilter(Function function) {
    return std::make_shared<MapFilter::element_type>(std::move(function));
}

/// How a node has made one land of two.
struct ChannelBlend {
    enum class Mode : std::uint8_t {
        Mask,  ///< The second is what a node made of the first, and shows by the weight.
        Mix,   ///< They are two lands, of which the second shows by the weight.
        Sum    ///< Both show everywhere, and the first wins where only one can.
    };

    Mode mode = Mode::Mask;
    const Heightfield& a;
    const Heightfield& b;
    const Heightfield& result;
    std::shared_ptr<const Heightfield> weight{};  ///< Of the second. It is null for a sum.

    float weightAt(std::size_t sample) const {
        return std::clamp(weight->metres[sample], 0.0F, 1.0F);
    }
    /// Whether the second land has over half of the weight in all.
    bool favoursSecond() const;
};

/// The part of the evaluated lattice that becomes the terrain.
struct TerrainWindow {
    SampleGrid lattice;
    glm::dvec2 size{};                   ///< Metres, of the lattice.
    std::optional<SampleGrid> region{};  ///< All of it if there is none.
    int seed = 0;

    /// A map of the lattice at `points`, which are the region or else a coarser grid over the
    /// whole.
    Grid<float> take(const Grid<float>& values, const SampleGrid& points) const;
};

}  // namespace talus
