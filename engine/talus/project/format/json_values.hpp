#pragma once

#include <filesystem>

#include "talus/core/setting.hpp"
#include "talus/project/migrations/migrations.hpp"
#include "talus/terrain/hand_edits.hpp"

/// What the JSON of projects and that of nodes share.
namespace talus {

/// Parses within the limits, and checks that it has this `format` and a version that this build
/// reads. `what` names the format in a message.
Result<OrderedJson> parseVersioned(std::string_view text, std::string_view format,
                                   std::string_view what);

Result<std::string> dumpJson(const OrderedJson& root);

/// A path becomes relative to `folder`.
OrderedJson jsonValue(const Setting& setting, const std::filesystem::path& folder);

/// Whether it is the `rules` of a file that is not named. They are not saved, so that a file which
/// is named later gets the newest.
bool isUnusedRules(const Setting& setting, const Settings& settings);

/// Makes the paths that were read start at `folder`.
void resolvePaths(const Settings& settings, const std::filesystem::path& folder);

/// Counts `tilesLeft` down, and fails rather than go past it.
Result<HandEdits> readEdits(const OrderedJson& list, int& tilesLeft);
OrderedJson editsJson(const HandEdits& edits);

}  // namespace talus
