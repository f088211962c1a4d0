#pragma once

#include <nlohmann/json.hpp>

/// All that knows an old format. Each step turns the JSON of one version into that of the next, and
/// never changes once it is released. Damage is left for the reader to report.
namespace talus {

using OrderedJson = nlohmann::ordered_json;

/// Each takes a file whose header has been checked, and gives it in the current version.
OrderedJson migrateProject(OrderedJson root);
OrderedJson migrateNodes(OrderedJson root);

}  // namespace talus
