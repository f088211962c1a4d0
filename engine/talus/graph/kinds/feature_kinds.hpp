#pragma once

#include "talus/graph/kinds/kinds.hpp"
#include "talus/terrain/hydrology/water.hpp"

/// The kinds that lay water, roads and sites on finished land.
namespace talus {

/// The first one's settings are `rivers.*` and `lakes.*`.
struct WaterNode : kinds::OfWholeMap {
    RiverNetworkOptions rivers{};
    LakeOptions lakes{};

    void describe(const SettingScope& scope);
    Result<> run(NodeCall& call) const;
    static std::string dependsOn(const EvalContext& context) {
        return context.files.source ? "surveyed" : "";
    }
    bool idle() const { return !rivers.enabled && !lakes.enabled; }
    bool operator==(const WaterNode&) const = default;
};

/// The setting `points` of a node that follows a path, which must be valid.
Polyline parsePath(std::string_view text);

/// To the centimetre.
std::string formatPath(const Polyline& points);

}  // namespace talus
