#pragma once

#include "talus/project/format/json_values.hpp"

/// All that knows an old format. Each step turns the JSON of one version into that of the next, and
/// never changes once it is released. Damage is left for the reader to report.
namespace talus {

/// Each takes a file whose header has been checked, and gives it in the current version.
OrderedJson migrateProject(OrderedJson root);
OrderedJson migrateNodes(OrderedJson root);

}  // namespace talus
