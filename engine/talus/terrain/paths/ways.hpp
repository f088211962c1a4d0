#pragma once

#include "talus/core/error.hpp"
#include "talus/terrain/features.hpp"

namespace talus {

constexpr double kNarrowestWay = 0.2;  ///< Metres.
constexpr double kWidestWay = 200;

/// One line of a network, as it was drawn or surveyed.
struct Way {
    RoadKind kind = RoadKind::Road;
    double width = 7;  ///< Metres.
    Paving paving = Paving::Gravel;
    Polyline points{};
    std::string name{};

    bool operator==(const Way&) const = default;
};

/// Each is `KIND;WIDTH;SURFACE;POINTS;NAME`, and `|` parts them. In a name, `%7C` stands for that
/// sign and `%25` for the per cent sign.
std::string formatWays(std::span<const Way> ways);
Result<std::vector<Way>> parseWays(std::string_view text);

/// The setting `points` of a node that follows a path, which must be valid.
Polyline parsePath(std::string_view text);

/// To the centimetre.
std::string formatPath(const Polyline& points);

}  // namespace talus
