#include "talus/project/project.hpp"
#include "talus/core/text.hpp"

namespace talus {
namespace {

void describe(const SettingScope& scope, Camera& camera) {
    const auto coordinate = [](std::string_view label, std::string_view help) {
        return SettingInfo{.label = label,
                           .help = help,
                           .unit = "m",
                           .min = -1e9,
                           .max = 1e9,
                           .sliderMin = -10000,
                           .sliderMax = 10000};
    };
    scope.add("x", camera.position.x, coordinate("East", "Position east of the centre."));
    scope.add("y", camera.position.y, coordinate("Altitude", "Position above height zero."));
    scope.add("z", camera.position.z, coordinate("South", "Position south of the centre."));
    scope.add("yaw", camera.yaw,
              {.label = "Heading",
               .help = "Direction of view, clockwise from north.",
               .unit = "deg",
               .min = -360,
               .max = 360,
               .sliderMin = 0});
    scope.add("pitch", camera.pitch,
              {.label = "Pitch",
               .help = "Direction of view above the horizon.",
               .unit = "deg",
               .min = -90,
               .max = 90});
    scope.add("fov", camera.fieldOfView,
              {.label = "Field of view",
               .help = "Angle from the bottom of the frame to the top.",
               .unit = "deg",
               .min = 1,
               .max = 140,
               .sliderMin = 10,
               .sliderMax = 100});
}

}  // namespace

Settings settingsOf(Project& project) {
    Settings settings;
    const SettingScope root(settings);
    describe(root, project.terrain);
    describe(root, project.look);
    describe(root["camera"], project.camera);
    for (std::size_t i = 0; i < project.bookmarks.size(); ++i) {
        const SettingScope scope = root["bookmarks"][std::to_string(i)].when(false);
        describe(scope, project.bookmarks[i].camera);
        scope.add("name", Text{&project.bookmarks[i].name},
                  {.label = "Name", .help = "What the bookmark is called."});
    }
    return settings;
}

Camera withinLimits(Camera camera) {
    Settings settings;
    describe(SettingScope(settings), camera);
    clampToRanges(settings);
    return camera;
}

Result<> ValueSetter::setExisting(std::string_view key, std::string_view text) const {
    TALUS_ASSIGN(const Setting* setting, findSetting(settings_, key));
    return assign(*setting, text);
}

/// A key of the item after the last one adds that item.
template <class Item>
Result<> ValueSetter::setInList(std::vector<Item>& list, std::size_t most, std::string_view name,
                                std::string_view key, std::string_view text) {
    const std::vector<std::string_view> parts = split(key.substr(name.size() + 1), '.');
    const bool complete = parts.size() > 1 || std::is_same_v<Item, std::string>;
    const double index = complete && !parts.empty() ? parseNumber(parts[0]).value_or(-1) : -1;
    if (index >= static_cast<double>(most))
        return failAbout(excerpt(key), ErrorCode::BadSetting, "a project has at most {} {}", most,
                         name);
    if (index > static_cast<double>(list.size()))
        return failAbout(excerpt(key), ErrorCode::BadSetting, "the next new one is {}.{}", name,
                         list.size());
    if (index < static_cast<double>(list.size())) return setExisting(key, text);
    list.emplace_back();
    settings_ = settingsOf(project_);
    Result<> result = setExisting(key, text);
    if (!result) {
        list.pop_back();
        settings_ = settingsOf(project_);
    }
    return result;
}

Result<> ValueSetter::set(std::string_view key, std::string_view text) {
    const std::string lower = lowerCase(trimmed(key));
    if (lower.starts_with("layers."))
        return setInList(project_.terrain.layers, kMaxLayers, "layers", lower, text);
    if (lower.starts_with("bookmarks."))
        return setInList(project_.bookmarks, kMaxBookmarks, "bookmarks", lower, text);
    if (lower.starts_with("source.more."))
        return setInList(project_.terrain.source.file.more, kMaxNamedTiles, "source.more", lower,
                         text);
    return setExisting(key, text);
}

Result<> setValue(Project& project, std::string_view key, std::string_view text) {
    return ValueSetter(project).set(key, text);
}

Result<> setValues(Project& project, std::span<const std::string> assignments) {
    for (const std::string_view assignment : assignments) {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string_view::npos) {
            return fail("'{}' is not of the form key=value", excerpt(assignment));
        }
        TALUS_TRY(setValue(project, assignment.substr(0, equals), assignment.substr(equals + 1)));
    }
    return {};
}

}  // namespace talus
