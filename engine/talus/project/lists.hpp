#pragma once

#include "talus/project/project.hpp"

/// The lists that the user owns. An entry has its options in the look, and may have a mask, strokes
/// and a pad in the graph, so it is added, renamed and removed here.
namespace talus {

enum class List : std::uint8_t { Materials, Plants, Objects };
inline constexpr auto kListNames = choices("materials", "plants", "objects");

struct ListEntry {
    List list{};
    std::string id{};

    /// Such as `plants.pines`, which its keys start with.
    std::string name() const {
        return fmt::format("{}.{}", kListNames[static_cast<int>(list)], id);
    }
    bool isBuiltIn() const;

    auto operator<=>(const ListEntry&) const = default;
};

/// The entry that a key in lower case is of, whether it exists or not.
std::optional<ListEntry> entryOfKey(std::string_view key);

/// Its place in its list; -1 if there is no such entry.
int indexOf(const Look& look, const ListEntry& entry);

/// A name for a new entry, as like `wanted` as it can be. That may be any text.
ListEntry freeEntry(const Look& look, List list, std::string_view wanted);

/// Appends it with its defaults. Fails if the name is unfit or taken, or the list is full.
Result<> addEntry(Project& project, const ListEntry& entry);

/// Appends a copy of an entry, without its strokes.
Result<ListEntry> duplicateEntry(Project& project, const ListEntry& entry);

/// These two take its mask, strokes and pad along. A built-in entry must not be given.
Result<> renameEntry(Project& project, const ListEntry& entry, std::string_view id);
void removeEntry(Project& project, const ListEntry& entry);

/// The materials from the lowest to the one that covers all, as places in the look's list.
std::vector<int> layingOrder(const GroundOptions& ground);
/// Moves an added material one place up or down in that order.
void moveMaterial(GroundOptions& ground, int index, bool up);

/// Adds, moves or removes the `site` node that levels an object's pad.
Result<> updatePad(Project& project, const ObjectOptions& object);

/// The settings of one entry, under their whole keys.
Settings settingsOf(Project& project, const ListEntry& entry);

/// What `describe` of the look leaves out: the masks of materials, and the scatters.
void describeMasksAndScatters(const SettingScope& root, Project& project, bool withAliases);

/// Sets a key of `entry`, which is added if it is new. On failure the project is unchanged.
Result<> setEntryValue(Project& project, const ListEntry& entry, std::string_view key,
                       std::string_view text);

}  // namespace talus
