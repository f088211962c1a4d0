#include "talus/graph/handles.hpp"

#include "talus/graph/kinds/feature_kinds.hpp"
#include "talus/terrain/field/setting_ranges.hpp"

namespace talus {

void Handles::moveTo(glm::dvec2 place) const {
    *x = std::clamp(place.x, kPlaceInfo.min, kPlaceInfo.max);
    *z = std::clamp(place.y, kPlaceInfo.min, kPlaceInfo.max);
}

void Handles::resize(double metres) const {
    *radius = std::clamp(metres, kLengthInfo.min, kLengthInfo.max);
}

std::optional<Handles> handlesOf(Node& node, bool onlyInUse) {
    const Settings settings = settingsIn(node.options);
    const auto number = [&](std::string_view name) -> double* {
        const auto found = std::ranges::find(settings, name, &Setting::key);
        return found != settings.end() && (found->inUse || !onlyInUse)
                   ? std::get<double*>(found->field)
                   : nullptr;
    };
    const Handles handles{number("x"), number("z"), number("radius"), number("angle")};
    return handles.x != nullptr && handles.z != nullptr && handles.radius != nullptr
               ? std::optional(handles)
               : std::nullopt;
}

std::string* pathOf(Node& node) {
    for (const Setting& setting : settingsIn(node.options)) {
        const auto* list = std::get_if<PointList>(&setting.field);
        if (list != nullptr && list->form == PointForm::Placed) return list->text;
    }
    return nullptr;
}

std::string* waysOf(Node& node) {
    if (auto* network = node.options.as<NetworkNode>()) return &network->ways;
    auto* areas = node.options.as<AreasNode>();
    return areas != nullptr ? &areas->ways : nullptr;
}

}  // namespace talus
