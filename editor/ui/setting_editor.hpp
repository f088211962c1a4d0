#pragma once

#include "ui/workspace.hpp"

namespace talus::ui {

/// Draws the settings of a project as rows of widgets, for one frame. Every row has a tooltip,
/// takes a typed value on a Ctrl-click, and resets on a right click.
class SettingEditor {
public:
    /// For the open project. Resetting goes back to the value in `original`.
    SettingEditor(Workspace& workspace, Project original);
    /// For anything else.
    SettingEditor(Workspace& workspace, Settings settings, Settings originals);
    SettingEditor(const SettingEditor&) = delete;
    SettingEditor& operator=(const SettingEditor&) = delete;

    void row(std::string_view key);
    void rows(std::string_view prefix, std::initializer_list<std::string_view> names);

    /// Every setting under `prefix` that is in use and has had no row yet.
    void rest(std::string_view prefix);

    /// Keeps settings out of `rest`.
    void skip(std::string_view prefix);

    /// Every setting whose key, label or help holds all of the words. Returns how many.
    int search(std::string_view words);

private:
    void row(std::size_t index);
    void widget(const Setting& setting);
    void store(const Setting& setting, std::string_view text);
    void browseFor(const Setting& setting);
    void resetMenu(const Setting& setting);

    Settings settings_;
    std::vector<bool> shown_;
    Project original_;
    Settings originals_;  ///< Made from `original_` when first needed.
    Workspace& workspace_;
    bool ofOpenProject_ = false;
};

}  // namespace talus::ui
