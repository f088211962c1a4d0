#pragma once

#include "talus/graph/kinds/kinds.hpp"
#include "talus/terrain/landscape/uplift.hpp"

namespace talus {

struct UpliftNode : kinds::OfWholeMap {
    UpliftOptions options{};

    void describe(const SettingScope& scope);
    Result<> run(NodeCall& call) const;
    bool operator==(const UpliftNode&) const = default;
};

}  // namespace talus
