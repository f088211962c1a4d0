#pragma once

#include <imgui.h>

#include <functional>

/// Tab, Enter and Escape. Dear ImGui's own keyboard navigation would take the arrows from the
/// camera.
namespace talus::ui {

/// Call before any widget. Escape closes the innermost menu or dropdown, and nothing else.
void beginKeyboardFrame();

/// True if the key has just gone down, and nothing has taken it yet.
bool takeKey(ImGuiKey key);
bool takeEnter();

/// Escape, if no menu, dialog or text field has a better claim to it.
bool takeSpareEscape();

/// Lets Tab stop at the one widget that `draw` makes. True while it has the keyboard.
bool tabStop(ImGuiID id, const std::function<void()>& draw);

/// Whether keys belong to a widget, and so are not shortcuts.
bool widgetHasKeyboard();

}  // namespace talus::ui
