#pragma once

#include <optional>

#include "ui/widgets/widgets.hpp"

/// The three kinds of window: dialogs, fixed panels and tools.
namespace talus::ui {

/// Opens and begins a centred modal dialog, in place of any other. If true, finish with
/// ImGui::EndPopup.
bool beginDialog(const char* title, float widthInEms);

/// Call in a frame that has no dialog to show.
void closeDialog();

/// A row of buttons. Enter presses the `usual` one, and Escape the last. Returns the one pressed,
/// or -1.
int dialogButtons(std::initializer_list<const char*> labels, int usual = 0);

enum class JobAnswer { None, Start, Cancel, Close };

/// The foot of an export's dialog: its progress and Cancel while it runs, or else Export and Close.
JobAnswer jobButtons(std::optional<float> fraction, bool done);

/// Begins a window that has no decoration and stays where it is put. Always follow with ImGui::End.
void beginFixed(const char* id, ImVec2 position, ImVec2 size, ImGuiWindowFlags more = 0);

/// A gap between panels. True while it is dragged.
bool divider(const char* id, ImVec2 position, ImVec2 size);

/// Begins a small movable window of a fixed width, which opens where it covers the least. Escape
/// closes it while it is in front. Always follow with ImGui::End.
void beginTool(const char* title, bool& open, float widthInEms);

}  // namespace talus::ui
