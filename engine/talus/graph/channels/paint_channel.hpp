#pragma once

#include "talus/graph/channels/channel.hpp"

namespace talus {

/// The materials, plants and holes that are drawn by hand, or driven by the result node's masks.
/// Strokes stay sparse along the wires, with a list of what has been done to them since.
struct PaintChannel {
    struct Strokes {
        HandEdits edits;
        float opacity = 1;
        std::vector<MapFilter> filters{};

        bool operator==(const Strokes& other) const {
            return edits.serial() == other.edits.serial() && opacity == other.opacity &&
                   filters == other.filters;
        }
    };

    std::vector<Strokes> strokes{};
    /// Masks by their channel of the hand edits, under the strokes. Only the result node sets them.
    /// Any may be null.
    std::map<int, std::shared_ptr<const Heightfield>> masks{};

    static PaintChannel blend(const PaintChannel& a, const PaintChannel& b,
                              const ChannelBlend& how);
    PaintChannel warped(const MapFilter& warp) const;
    Result<> store(Terrain& terrain, const TerrainWindow& window) const;
    bool operator==(const PaintChannel&) const = default;
};

}  // namespace talus
