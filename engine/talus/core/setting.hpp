#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "talus/core/color.hpp"
#include "talus/core/error.hpp"
#include "talus/core/point_list.hpp"

namespace talus {

/// What a person needs to know about a setting.
struct SettingInfo {
    std::string_view label{};
    std::string_view help{};
    std::string_view unit{};
    double min = 0;  ///< The valid range of a number.
    double max = 1;
    double sliderMin = min;  ///< The useful part of that range.
    double sliderMax = max;
    bool logarithmic = false;
    bool zeroIsAutomatic = false;

    constexpr SettingInfo named(std::string_view newLabel, std::string_view newHelp) const {
        SettingInfo copy = *this;
        copy.label = newLabel;
        copy.help = newHelp;
        return copy;
    }
};

/// An enum field, with the names of its values in order.
struct Choice {
    std::uint8_t* index = nullptr;
    std::span<const std::string_view> names;
};

/// The names of an enum's values, in order.
template <class... Names>
constexpr std::array<std::string_view, sizeof...(Names)> choices(const Names&... names) {
    return {names...};
}

/// A field holding the path of a file, which project files store relative to themselves.
struct FilePath {
    std::string* path = nullptr;
};

/// A field holding a name or other words that the user has given.
struct Text {
    std::string* text = nullptr;
    std::size_t mostBytes = 200;
};

/// A field holding the control points of a curve, a ramp or a path, as `formatPoints` writes them.
struct PointList {
    std::string* text = nullptr;
    PointForm form = PointForm::Valued;
    std::size_t fewest = 2;
};

/// One field of an options struct, described. Widgets, project files, `--set`, validation and the
/// reference are all made from these. A Setting points into the struct it was made from.
struct Setting {
    std::string key;
    SettingInfo info;
    std::variant<bool*, int*, double*, Color*, Choice, FilePath, Text, PointList> field;
    bool inUse =
        true;  ///< False while other settings make it irrelevant, so that it need not be shown.
    /// Holds the field of a value that is worked out from others. Storing into it changes nothing.
    std::shared_ptr<bool> derived{};
};

using Settings = std::vector<Setting>;

/// Collects settings under a key prefix. Each options struct has a `describe(scope, options)`.
class SettingScope {
public:
    explicit SettingScope(Settings& settings) : settings_(&settings) {}

    /// The scope whose keys start with `name` and a dot.
    SettingScope operator[](std::string_view name) const;

    /// The same scope, for settings that matter only if `inUse`.
    SettingScope when(bool inUse) const;

    template <class T>
    void add(std::string_view name, T& field, const SettingInfo& info) const {
        append(name, info, &field);
    }

    void add(std::string_view name, std::string& path, const SettingInfo& info) const {
        append(name, info, FilePath{&path});
    }

    void add(std::string_view name, Text text, const SettingInfo& info) const {
        append(name, info, text);
    }

    void add(std::string_view name, PointList points, const SettingInfo& info) const {
        append(name, info, points);
    }

    /// Adds a value that no field holds. Whoever sets its key must act on it.
    void addDerived(std::string_view name, bool value, const SettingInfo& info) const;

    /// Gives the field of another setting a further name.
    void add(std::string_view name, const Setting& other) const;

    template <class Enum>
    void add(std::string_view name, Enum& field, std::span<const std::string_view> names,
             const SettingInfo& info) const {
        static_assert(std::is_same_v<std::underlying_type_t<Enum>, std::uint8_t>);
        append(name, info, Choice{reinterpret_cast<std::uint8_t*>(&field), names});
    }

private:
    void append(std::string_view name, const SettingInfo& info,
                decltype(Setting::field) field) const;

    Settings* settings_;
    std::string prefix_;
    bool inUse_ = true;
};

/// The settings of one options struct, under their own names.
template <class Options>
Settings settingsIn(Options& options) {
    Settings settings;
    if constexpr (requires(SettingScope scope) { options.describe(scope); }) {
        options.describe(SettingScope(settings));
    } else {
        describe(SettingScope(settings), options);
    }
    return settings;
}

/// Finds a key in any case, or fails and suggests the nearest one.
Result<const Setting*> findSetting(const Settings& settings, std::string_view key);

/// Parses, validates and stores a value. On failure the field keeps its value.
Result<> assign(const Setting& setting, std::string_view text);

/// The value as text that `assign` reads back exactly.
std::string valueText(const Setting& setting);

/// All the values in one text, which differs if any of them does.
std::string valuesText(const Settings& settings);

/// The allowed values in words, such as "1 to 16" or "draft, balanced or high".
std::string rangeText(const Setting& setting);

/// Fails on the first value outside its range.
Result<> validate(const Settings& settings);

/// Moves every number into its range.
void clampToRanges(const Settings& settings);

/// Makes one visitor for std::visit from several lambdas.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace talus
