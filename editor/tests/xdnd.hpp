#pragma once

#include <string>
#include <vector>

namespace talus::test {

/// Drops files on the window under the pointer as a file manager does, with the XDND protocol.
bool dropOnWindow(const std::string& display, const std::vector<std::string>& paths);

}  // namespace talus::test
