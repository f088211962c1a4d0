#pragma once

#include "talus/graph/kinds/feature_kinds.hpp"

namespace talus {

struct RoadNode : kinds::OfWholeMap {
    /// From this version on it is built as a network, and its route is found on a preview.
    static constexpr int kNetworkVersion = 3;

    std::string points{};
    RoadOptions options{};
    bool locked = false;
    std::string found{};  ///< The route, while that is locked: see storeLockedRoutes.

    void describe(const SettingScope& scope);
    Result<> run(NodeCall& call) const;

    /// Its points, or its route on this land.
    Polyline lineOn(const Value& land, float seaLevel) const;
    bool hasStoredRoute() const { return options.route && locked && !found.empty(); }

    bool idle() const { return points.empty() ? !options.route : parsePath(points).size() < 2; }
    bool operator==(const RoadNode&) const = default;
};

}  // namespace talus
