#include "talus/io/export/target_profile.hpp"

namespace talus::exporting {

int FileRules::validSide(int wanted, double metres) const {
    constexpr int kMostSamplesForScale = 8192;
    int side = validSide(wanted);
    while (metres > widestCell * (side - 1) && metres <= widestCell * (kMostSamplesForScale - 1))
        side = validSide(2 * side);
    return side;
}

int FileRules::validSide(int wanted) const {
    constexpr double kEnoughDetail = 0.95;
    for (const int side : sides) {
        if (side >= kEnoughDetail * wanted || side == sides.back()) return side;
    }
    return 0;
}

const TargetProfile& profileOf(ExportTarget target) {
#define TALUS_TARGET(Name, name, heightmap) name##Profile(),
    static const std::array kProfiles{TALUS_EXPORT_TARGETS(TALUS_TARGET)};
#undef TALUS_TARGET
    return kProfiles[static_cast<std::size_t>(target)];
}

}  // namespace talus::exporting
