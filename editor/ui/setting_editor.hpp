#pragma once

#include "model/session.hpp"

namespace talus::ui {

/// Draws the settings of a project as rows of widgets, for one frame. Every row has a tooltip,
/// takes a typed value on a Ctrl-click, and resets on a right click.
class SettingEditor {
public:
    /// Resetting goes back to the value in `original`.
    SettingEditor(Session& session, Project original)
        : SettingEditor(session, session.project, std::move(original)) {}
    SettingEditor(Session& session, Project& project, Project original);
    SettingEditor(Session& session, Settings settings, Settings originals);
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
    void resetMenu(const Setting& setting);

    Settings settings_;
    std::vector<bool> shown_;
    Project original_;
    Settings originals_;  ///< Made from `original_` when first needed.
    Session& session_;
};

}  // namespace talus::ui
