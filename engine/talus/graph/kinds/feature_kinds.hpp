#pragma once

#include "talus/graph/kinds/kinds.hpp"
#include "talus/terrain/hydrology/water.hpp"
#include "talus/terrain/paths/earthworks.hpp"
#include "talus/terrain/paths/ways.hpp"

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

/// The base of a node that holds many lines, as `formatWays` writes them.
struct WayList : kinds::OfWholeMap {
    std::string ways{};

    void describe(const SettingScope& scope);
    Result<> check(const EvalContext& context) const;
    bool operator==(const WayList&) const = default;
};

struct NetworkNode : WayList {
    GradingOptions grading{.maxGrade = 20};  ///< Real roads are where they are, however steep.

    void describe(const SettingScope& scope);
    Result<> run(NodeCall& call) const;
    bool idle() const { return ways.empty(); }
    bool operator==(const NetworkNode&) const = default;
};

struct AreasNode : WayList {
    std::string points{};
    double outside = 0;

    void describe(const SettingScope& scope);
    Result<> run(NodeCall& call) const;
    bool operator==(const AreasNode&) const = default;
};

/// What these kinds share with those of the plan.
namespace kinds {

constexpr Port kWetOut{"wet", PortType::Mask, "Where any river or lake is."};

/// A copy of the first input.
Heightfield landOf(const NodeCall& call);
/// How far each sample of it may move: see freedomAround.
Grid<float> freedomOf(const NodeCall& call);
Result<> giveWater(NodeCall& call, Heightfield land, Water water);
void describePath(const SettingScope& scope, std::string& points, std::string_view help);
void describeName(const SettingScope& scope, std::string& name);

}  // namespace kinds
}  // namespace talus
