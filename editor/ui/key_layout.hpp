#pragma once

#include <string>

/// GLFW names a key by its place on a US keyboard. Flying goes by that, and shortcuts by the letter
/// that is printed on the key.
namespace talus {

/// What the user's layout types with the key at `place`, in capitals; empty if that is no
/// character.
std::string labelOfKey(int place);

/// The GLFW_KEY_ that shortcuts take the key at `place` for, given its label. Keys of other
/// scripts, and the digits, go by their place.
int shortcutKey(int place, std::string_view label);

/// W, A, S, D, Q and E, wherever the layout has put those letters.
bool isFlyingKey(int place);

}  // namespace talus
