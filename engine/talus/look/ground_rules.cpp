#include "talus/look/ground_rules.hpp"

#include "talus/terrain/hand_edits.hpp"

namespace talus {

void describe(const SettingScope& scope, GroundRules& rules) {
    constexpr SettingInfo kHeight{
        .unit = "m", .min = -1e5, .max = 1e5, .sliderMin = -500, .sliderMax = 5000};
    constexpr SettingInfo kSlope{.unit = "deg", .min = 0, .max = 90};
    constexpr SettingInfo kCurvature{.min = -1, .max = 1};
    scope.add("min_slope", rules.slopes.x,
              kSlope.named("Least slope", "It lies on ground steeper than this."));
    scope.add("max_slope", rules.slopes.y,
              kSlope.named("Greatest slope", "It lies on ground gentler than this."));
    scope.add("min_height", rules.heights.x, kHeight.named("Lowest", "It lies above this height."));
    scope.add("max_height", rules.heights.y,
              kHeight.named("Highest", "It lies below this height."));
    scope.add("blend", rules.blend,
              {.label = "Height blend",
               .help = "How gradually it begins and ends with height.",
               .unit = "m",
               .min = 0.1,
               .max = 5000,
               .sliderMin = 1,
               .sliderMax = 1000,
               .logarithmic = true});
    scope.add("min_flow", rules.flows.x,
              {.label = "Least flow",
               .help = "It lies where more water gathers than this. Streams begin near 0.5, and "
                       "land without erosion has none."});
    scope.add("max_flow", rules.flows.y,
              {.label = "Greatest flow", .help = "It lies where less water gathers than this."});
    scope.add("min_curvature", rules.curvatures.x,
              kCurvature.named("Least curvature", "Above 0, it keeps to crests."));
    scope.add("max_curvature", rules.curvatures.y,
              kCurvature.named("Greatest curvature", "Below 0, it keeps to hollows."));
}

int seedOf(int own, std::string_view name) {
    return own != 0 ? own : listChannel(name);
}

void describeSeed(const SettingScope& scope, int& own) {
    scope.add("seed", own,
              {.label = "Seed",
               .help = "Another gives another pattern. 0 takes one from its name.",
               .min = 0,
               .max = 2e9,
               .sliderMax = 100,
               .zeroIsAutomatic = true});
}

}  // namespace talus
