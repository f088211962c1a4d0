#pragma once

#include <glm/ext/vector_uint4_sized.hpp>

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "talus/core/grid.hpp"
#include "talus/core/serial.hpp"
#include "talus/core/shared_counts.hpp"
#include "talus/terrain/field/sample_grid.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

/// Channel 0 is metres of height, 1 to 6 the weights of the materials, and 7 vegetation from -1
/// to 1.
constexpr int kHeightChannel = 0;
constexpr int kVegetationChannel = glsl::kMaterialCount + 1;
constexpr int kEditChannels = kVegetationChannel + 1;
static_assert(kEditChannels == 8,
              "project files store these numbers, so new ones need a migration");

/// From 0 to 1: how much of the land beneath is dropped before the height is added. Ground that was
/// levelled is held wholly, so it stays level whatever that land becomes.
constexpr int kHoldChannel = kEditChannels;

/// From 0 to 1. The ground is cut away where it is over kHoleFrom.
constexpr int kHoleChannel = kHoldChannel + 1;

/// The channel of a material or a scatter that the user has added, from -1 to 1. It is a hash of a
/// name such as `materials.wheat` or `plants.pines`, which project files store.
int listChannel(std::string_view name);

constexpr int kMaterialChannelBit = 1 << 28;
constexpr int kScatterChannelBit = 1 << 29;

constexpr bool isListChannel(int channel) {
    return (channel & (kMaterialChannelBit | kScatterChannelBit)) != 0;
}

/// Edits made on one lattice over the world, as sparse tiles of amounts to add. Tiles are
/// immutable, so the steps of an undo history share all that a stroke did not touch.
struct EditSheet {
    static constexpr int kTileSide = 64;
    using Tile = std::array<float, std::size_t{kTileSide} * kTileSide>;
    using Key = std::array<int, 3>;  ///< Channel, then the tile's column and row.

    glm::dvec2 origin{};
    glm::dvec2 spacing{};
    std::map<Key, std::shared_ptr<const Tile>> tiles{};

    bool operator==(const EditSheet& other) const;
};

/// Adds one channel of `sheets`, as it is at `points`, to `values`.
void addChannel(std::span<const EditSheet> sheets, int channel, const SampleGrid& points,
                Grid<float>& values);

/// Sculpting and painting. Each resolution that was worked at has its own sheet, and they are
/// summed, so edits stay where they are in the world when the land or its resolution changes.
class HandEdits {
public:
    HandEdits() = default;
    explicit HandEdits(std::vector<EditSheet> sheets)
        : sheets_(std::make_shared<const std::vector<EditSheet>>(std::move(sheets))),
          serial_(nextSerial()) {}

    std::span<const EditSheet> sheets() const {
        return sheets_ ? std::span(*sheets_) : std::span<const EditSheet>();
    }
    bool empty() const { return sheets().empty(); }
    bool hasPaint() const;
    /// All that have strokes.
    std::set<int> channels() const;
    std::set<int> listChannels() const;

    /// With the strokes of one channel moved to another, or dropped.
    HandEdits withChannelMoved(int from, std::optional<int> to) const;

    /// Adds one channel, as it is at `points`, to `values`.
    void addTo(Grid<float>& values, int channel, const SampleGrid& points) const {
        addChannel(sheets(), channel, points, values);
    }

    /// The land at `points` as these edits leave it.
    Grid<float> appliedTo(const Grid<float>& heights, const SampleGrid& points,
                          float opacity = 1) const;

    /// The same only for copies of one value.
    std::uint64_t serial() const { return serial_; }

    bool operator==(const HandEdits& other) const {
        return sheets_ == other.sheets_ || std::ranges::equal(sheets(), other.sheets());
    }

private:
    std::shared_ptr<const std::vector<EditSheet>> sheets_;
    std::uint64_t serial_ = 0;
};

/// Painting as the shaders read it: channels 1 to 4, and then 5 to 7 and the holes. Vegetation is
/// stored around 128.
struct PaintMaps {
    static constexpr int kHoleBlockSide = 8;

    std::array<Grid<glm::u8vec4>, 2> parts;
    /// The strokes of list channels, stored around 128, and their masks. Most have neither.
    std::map<int, Grid<std::uint8_t>> listStrokes{};
    std::map<int, std::shared_ptr<const Grid<std::uint8_t>>> listMasks{};
    /// The row and column of each block of samples that has had a part of a hole.
    std::set<std::pair<int, int>> holeBlocks{};

    PaintMaps copy() const;
    glm::ivec2 samples() const { return {parts[0].columns(), parts[0].rows()}; }

    /// Corner to corner over a map of `samples`, but never finer than painting needs.
    static SampleGrid latticeOver(glm::dvec2 size, glm::dvec2 centre, glm::ivec2 samples);
    /// With nothing painted.
    static PaintMaps blank(glm::ivec2 samples);

    /// Puts the values that are not zero into one channel.
    void set(int channel, const Grid<float>& values);

    /// From 0 to 1.
    void setMask(int channel, const Grid<float>& values);

    /// A list channel must be given its map before it is set sample by sample.
    void need(int channel);

    float at(int channel, int column, int row) const;
    void set(int channel, int column, int row, float value);

    /// Holes that have been set sample by sample count once their window is noted.
    void noteHoles(Window window);
    bool mayHaveHoles(Window window) const;
};

}  // namespace talus
