#pragma once

#include "talus/graph/interface/node_call.hpp"
#include "talus/terrain/modules/module.hpp"

namespace talus {

/// Any libnoise module. Its settings are named after the library's setters. The evaluator joins
/// these into a ModuleNetwork, and does not run them one by one.
struct ModuleNode {
    Module module{};

    void describe(const SettingScope& scope);
    static Result<> run(NodeCall& /*call*/) { return {}; }
    Result<> check(const EvalContext& context) const;
    bool operator==(const ModuleNode&) const = default;
};

}  // namespace talus
