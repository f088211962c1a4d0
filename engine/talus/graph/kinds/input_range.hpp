#pragma once

#include "talus/graph/kinds/kinds.hpp"

namespace talus::kinds {

/// The values of a node's first input that count as 0 and 1.
struct InputRange {
    bool fit = true;
    double low = 0;
    double high = 1;

    struct Scale {
        double low;
        double span;

        double shareOf(float value) const { return (value - low) / span; }
    };

    void describe(const SettingScope& scope) {
        scope.add("fit", fit,
                  {.label = "Fit",
                   .help = "Takes low and high from the source's own range, which needs the whole "
                           "map. An endless world has no range, and uses the two settings."});
        scope.when(!fit).add(
            "low", low,
            kValueInfo.named("Low", "The source's value that counts as 0: metres, for heights."));
        scope.when(!fit).add("high", high,
                             kValueInfo.named("High", "The source's value that counts as 1."));
    }

    Footprint footprint(const EvalContext& context) const {
        return {.whole = fit && !context.world.endless};
    }

    Scale of(const NodeCall& call) const {
        constexpr double kNarrowest = 1e-9;
        Scale scale{low, high - low};
        if (footprint(call.context).whole) {
            const HeightRange own = rangeOf(call.grid(0));
            scale = {own.min, own.span()};
        }
        if (std::abs(scale.span) < kNarrowest) scale.span = kNarrowest;
        return scale;
    }

    bool operator==(const InputRange&) const = default;
};

}  // namespace talus::kinds
