#pragma once

#include <optional>

#include "talus/core/setting.hpp"

namespace talus::ui {

/// A curve or a colour ramp, as wide as the panel. Its points are dragged, and a double click adds
/// or removes one. Returns the new text of the list when it is changed.
std::optional<std::string> pointEditor(const std::string& key, PointList list);

}  // namespace talus::ui
