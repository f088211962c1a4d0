#include "talus/graph/kinds/foreshaping.hpp"

#include "talus/graph/kinds/feature_kinds.hpp"
#include "talus/terrain/plan/pull.hpp"

namespace talus::kinds {
namespace {

struct Foreshaping : OfWholeMap {
    std::string points{};
    bool isOutline = true;  ///< At the level. Otherwise it is the course of a river.
    double level = 0;

    /// These make the step's cache key.
    void describe(const SettingScope& scope) {
        describePath(scope, points, "");
        scope.add("outline", isOutline, {});
        scope.add("level", level, kHeightInfo);
    }

    Result<> run(NodeCall& call) const {
        Heightfield land = landOf(call);
        if (isOutline) {
            pullGently(land, shorelineOf(parsePath(points), land, 0, static_cast<float>(level)),
                       freedomOf(call));
        } else {
            const Water dry = Water::after(nullptr, land.samples());
            const float sea = call.context.seaLevel;
            openValley(land, ledToMouth(parsePath(points), land, dry, sea), dry, sea,
                       freedomOf(call));
        }
        return call.give(std::move(land.metres));
    }

    bool operator==(const Foreshaping&) const = default;
};

}  // namespace

const NodeKind& foreshaping() {
    static const NodeKind kKind{.name = "plan",
                                .outputs = {kLandOut},
                                .defaults = NodeOptions(Foreshaping()),
                                .cost = 4,
                                .readsSea = true};
    return kKind;
}

std::optional<NodeOptions> foreshapingFor(const NodeKind& kind, NodeOptions options, int version) {
    if (version < kind.foreshapesFrom || options.idle()) return std::nullopt;
    Foreshaping step;
    step.isOutline = kind.closesPath;
    for (const Setting& setting : settingsIn(options)) {
        if (setting.key == "points") step.points = *std::get<PointList>(setting.field).text;
        if (setting.key != "level") continue;
        step.level = *std::get<double*>(setting.field);
        if (step.level == 0 && setting.info.zeroIsAutomatic) return std::nullopt;
    }
    return NodeOptions(std::move(step));
}

}  // namespace talus::kinds
