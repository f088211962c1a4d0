#pragma once

#include <functional>
#include <string>

namespace talus::ui {

/// A message from the engine, with the label of each control in place of its setting's key.
std::string withLabels(std::string_view message);

/// `text` broken into lines no wider than `width`. It breaks at spaces, and keeps a number with its
/// unit. Only a word that fits no line is split. Dear ImGui would also break after a decimal point.
std::string wrapped(std::string_view text, float width,
                    const std::function<float(std::string_view)>& widthOf);

}  // namespace talus::ui
