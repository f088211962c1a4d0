#pragma once

#include "ui/workspace.hpp"

namespace talus::ui {

/// Asks for a heightmap that has moved, or how to read one that is ambiguous.
void importProblemDialog(Workspace& workspace);

}  // namespace talus::ui
