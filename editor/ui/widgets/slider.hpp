#pragma once

#include <optional>

#include "talus/core/setting.hpp"

namespace talus::ui {

/// A bar that fills the next item's width, with its value written on it. Dragging moves the value
/// on from where it is, so a click changes nothing. Its range is the useful one of `info`, widened
/// if the value lies beyond that. Returns the new value while it is dragged.
std::optional<double> slider(const char* id, double value, const SettingInfo& info, bool whole);

/// Whether the last slider has just been let go without having been dragged.
bool wasOnlyClicked();

}  // namespace talus::ui
