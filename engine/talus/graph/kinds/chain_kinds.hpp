#pragma once

#include "talus/graph/interface/node_call.hpp"
#include "talus/terrain/erosion/erosion.hpp"
#include "talus/terrain/hand_edits.hpp"
#include "talus/terrain/layers/layer.hpp"
#include "talus/terrain/noise/noise_source.hpp"

/// The kinds that a project starts with. Each is one call of a kernel, however much that does:
/// split into smaller nodes it would round differently, and released projects would lose their
/// land.
namespace talus {

/// The project's heightmap if it has one, and otherwise noise from the project's seed.
struct BaseNode {
    NoiseOptions noise{};

    void describe(const SettingScope& scope);
    Result<> run(NodeCall& call) const;
    static Footprint footprint(const EvalContext& context, glm::dvec2 spacing);
    static std::string dependsOn(const EvalContext& context);
    bool operator==(const BaseNode&) const = default;
};

struct BiomesNode {
    ClimateOptions climate{};

    void describe(const SettingScope& scope) { talus::describe(scope, climate); }
    Result<> run(NodeCall& call) const;
    bool operator==(const BiomesNode&) const = default;
};

struct LayerNode {
    Layer layer{};

    void describe(const SettingScope& scope);
    Result<> run(NodeCall& call) const;
    Footprint footprint(const EvalContext& context, glm::dvec2 spacing) const;
    std::string dependsOn(const EvalContext& context) const;
    Result<> check(const EvalContext& context) const;
    ImportOptions image() const { return layer.image; }
    bool operator==(const LayerNode&) const = default;
};

/// In an endless world, where no river has an end, gullies stand in for it.
struct ErosionNode {
    ErosionOptions erosion{};

    void describe(const SettingScope& scope) { talus::describe(scope, erosion); }
    Result<> run(NodeCall& call) const;
    Footprint footprint(const EvalContext& context, glm::dvec2 spacing) const;
    bool operator==(const ErosionNode&) const = default;
};

/// What the brushes have done: to the land, or to a mask that starts at 0.
struct EditsNode {
    HandEdits edits{};
    double opacity = 1;
    bool ofMask = false;

    void describe(const SettingScope& scope);
    Result<> run(NodeCall& call) const;
    std::string dependsOn(const EvalContext& /*context*/) const {
        return std::to_string(edits.serial());
    }
    bool idle() const { return !ofMask && edits.empty(); }
    bool operator==(const EditsNode&) const = default;
};

}  // namespace talus
