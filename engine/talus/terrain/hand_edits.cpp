#include "talus/terrain/hand_edits.hpp"

#include <glm/glm.hpp>

#include <functional>

#include "talus/core/parallel.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

constexpr int kSide = EditSheet::kTileSide;

/// Bilinear interpolation is a sum over samples, so each tile can add its own share alone.
void addTile(const EditSheet& sheet, glm::ivec2 index, const EditSheet::Tile& tile,
             const SampleGrid& points, Grid<float>& values) {
    const glm::dvec2 corner = glm::dvec2(index) * double{kSide};
    const auto inPoints = [&](glm::dvec2 sample) {
        return glm::clamp(
            (sheet.origin + sample * sheet.spacing - points.at(0, 0)) / points.spacing,
            glm::dvec2(-1), glm::dvec2(points.samples));
    };
    const glm::ivec2 first = glm::max(glm::ivec2(glm::floor(inPoints(corner - 1.0))), 0);
    const glm::ivec2 last =
        glm::min(glm::ivec2(glm::ceil(inPoints(corner + double{kSide}))), points.samples - 1);
    for (int row = first.y; row <= last.y; ++row) {
        for (int column = first.x; column <= last.x; ++column) {
            // Rounded, so that on the sheet's own lattice a sample is read exactly.
            constexpr double kSubsteps = 4096;
            const glm::dvec2 at =
                glm::round((points.at(column, row) - sheet.origin) / sheet.spacing * kSubsteps) /
                    kSubsteps -
                corner;
            if (at.x <= -1 || at.y <= -1 || at.x >= kSide || at.y >= kSide) continue;
            const glm::ivec2 low = glm::floor(at);
            const glm::vec2 within = at - glm::dvec2(low);
            const auto amount = [&](int x, int y) {
                return x >= 0 && y >= 0 && x < kSide && y < kSide ? tile[y * kSide + x] : 0.0F;
            };
            values(column, row) +=
                glm::mix(glm::mix(amount(low.x, low.y), amount(low.x + 1, low.y), within.x),
                         glm::mix(amount(low.x, low.y + 1), amount(low.x + 1, low.y + 1), within.x),
                         within.y);
        }
    }
}

/// Of a channel that is in PaintMaps::parts, counted through both of them.
int slotOf(int channel) {
    return channel == kHoleChannel ? kVegetationChannel : channel - 1;
}

}  // namespace

bool EditSheet::operator==(const EditSheet& other) const {
    return origin == other.origin && spacing == other.spacing &&
           std::ranges::equal(tiles, other.tiles, [](const auto& a, const auto& b) {
               return a.first == b.first && (a.second == b.second || *a.second == *b.second);
           });
}

bool HandEdits::hasPaint() const {
    return std::ranges::any_of(channels(), [](int channel) {
        return channel != kHeightChannel && channel != kHoldChannel;
    });
}

int listChannel(std::string_view name) {
    std::uint32_t fowlerNollVo = 0x811c9dc5;
    for (const unsigned char byte : name) fowlerNollVo = (fowlerNollVo ^ byte) * 0x01000193;
    return static_cast<int>(fowlerNollVo % kMaterialChannelBit) |
           (name.starts_with("materials.") ? kMaterialChannelBit : kScatterChannelBit);
}

std::set<int> HandEdits::channels() const {
    std::set<int> all;
    for (const EditSheet& sheet : sheets()) {
        for (const auto& [key, tile] : sheet.tiles) all.insert(key[0]);
    }
    return all;
}

std::set<int> HandEdits::listChannels() const {
    std::set<int> listed = channels();
    std::erase_if(listed, std::not_fn(isListChannel));
    return listed;
}

HandEdits HandEdits::withChannelMoved(int from, std::optional<int> to) const {
    if (!listChannels().contains(from)) return *this;
    std::vector<EditSheet> moved;
    for (const EditSheet& sheet : sheets()) {
        EditSheet kept{sheet.origin, sheet.spacing};
        for (const auto& [key, tile] : sheet.tiles) {
            if (key[0] != from) kept.tiles.emplace(key, tile);
            if (key[0] == from && to) kept.tiles[{*to, key[1], key[2]}] = tile;
        }
        if (!kept.tiles.empty()) moved.push_back(std::move(kept));
    }
    return HandEdits(std::move(moved));
}

void addChannel(std::span<const EditSheet> sheets, int channel, const SampleGrid& points,
                Grid<float>& values) {
    for (const EditSheet& sheet : sheets) {
        for (const auto& [key, tile] : sheet.tiles) {
            if (key[0] == channel) addTile(sheet, {key[1], key[2]}, *tile, points, values);
        }
    }
}

Grid<float> HandEdits::appliedTo(const Grid<float>& heights, const SampleGrid& points,
                                 float opacity) const {
    Grid<float> result(heights.columns(), heights.rows(), 0);
    addTo(result, kHoldChannel, points);
    forEachIndex(result, [&](std::size_t i) {
        result[i] = heights[i] * (1 - std::clamp(result[i], -1.0F, 1.0F));
    });
    addTo(result, kHeightChannel, points);
    if (opacity < 1)
        forEachIndex(result,
                     [&](std::size_t i) { result[i] = glm::mix(heights[i], result[i], opacity); });
    return result;
}

SampleGrid PaintMaps::latticeOver(glm::dvec2 size, glm::dvec2 centre, glm::ivec2 samples) {
    constexpr int kLongestSide = 2049;
    SampleGrid lattice = SampleGrid::covering(size, fitWithin(samples, kLongestSide));
    lattice.origin += centre;
    return lattice;
}

PaintMaps PaintMaps::blank(glm::ivec2 samples) {
    return {{Grid<glm::u8vec4>(samples.x, samples.y, glm::u8vec4(0)),
             Grid<glm::u8vec4>(samples.x, samples.y, {0, 0, 128, 0})}};
}

PaintMaps PaintMaps::copy() const {
    PaintMaps copied{.parts = {parts[0].copy(), parts[1].copy()},
                     .listMasks = listMasks,
                     .holeBlocks = holeBlocks};
    for (const auto& [channel, codes] : listStrokes) copied.listStrokes[channel] = codes.copy();
    return copied;
}

void PaintMaps::need(int channel) {
    if (isListChannel(channel) && !listStrokes.contains(channel))
        listStrokes[channel] = {samples().x, samples().y,
                                static_cast<std::uint8_t>(glsl::kZeroCode)};
}

void PaintMaps::setMask(int channel, const Grid<float>& values) {
    Grid<std::uint8_t> codes(values.columns(), values.rows());
    forEachIndex(codes, [&](std::size_t i) {
        codes[i] = static_cast<std::uint8_t>(std::lround(255 * std::clamp(values[i], 0.0F, 1.0F)));
    });
    listMasks[channel] = std::make_shared<const Grid<std::uint8_t>>(std::move(codes));
}

void PaintMaps::set(int channel, const Grid<float>& values) {
    need(channel);
    forEachSample(values, [&](int column, int row) {
        if (values(column, row) != 0) set(channel, column, row, values(column, row));
    });
    if (channel == kHoleChannel) noteHoles({{0, 0}, samples()});
}

void PaintMaps::noteHoles(Window window) {
    for (int row = window.first.y; row <= window.last().y; ++row) {
        for (int column = window.first.x; column <= window.last().x; ++column) {
            if (at(kHoleChannel, column, row) > glsl::kHoleFrom)
                holeBlocks.emplace(row / kHoleBlockSide, column / kHoleBlockSide);
        }
    }
}

bool PaintMaps::mayHaveHoles(Window window) const {
    const glm::ivec2 first = window.first / kHoleBlockSide;
    const glm::ivec2 last = window.last() / kHoleBlockSide;
    for (int row = first.y; row <= last.y; ++row) {
        const auto next = holeBlocks.lower_bound({row, first.x});
        if (next == holeBlocks.end()) break;
        if (*next <= std::pair(row, last.x)) return true;
    }
    return false;
}

float PaintMaps::at(int channel, int column, int row) const {
    if (isListChannel(channel))
        return (static_cast<float>(listStrokes.at(channel)(column, row)) - glsl::kZeroCode) /
               glsl::kCodesInOne;
    const float code = parts[slotOf(channel) / 4](column, row)[slotOf(channel) % 4];
    return channel == kVegetationChannel ? (code - glsl::kZeroCode) / glsl::kCodesInOne
                                         : code / 255;
}

void PaintMaps::set(int channel, int column, int row, float value) {
    const float code = channel == kVegetationChannel || isListChannel(channel)
                           ? glsl::kZeroCode + glsl::kCodesInOne * value
                           : 255 * value;
    std::uint8_t& stored = isListChannel(channel)
                               ? listStrokes.at(channel)(column, row)
                               : parts[slotOf(channel) / 4](column, row)[slotOf(channel) % 4];
    stored = static_cast<std::uint8_t>(std::lround(std::clamp(code, 0.0F, 255.0F)));
}

}  // namespace talus
