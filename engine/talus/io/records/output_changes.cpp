#include "talus/io/records/output_changes.hpp"

#include <fmt/format.h>

namespace talus {
namespace {

std::string backupNote(const OutputChanges::Backup& backup) {
    const std::string file = backup.file.filename().string();
    const std::string copy = backup.copy.filename().string();
    switch (backup.reason) {
    case OutputChanges::Reason::Replaced:
        return fmt::format("The earlier {} is kept as {}.", file, copy);
    case OutputChanges::Reason::OutOfDate:
        return fmt::format("{} described the earlier file, so it was renamed to {}.", file, copy);
    case OutputChanges::Reason::NotOurs:
        break;
    }
    return fmt::format("{} was in the way, and not as Talus wrote it, so it is kept as {}.", file,
                       copy);
}

std::string firstAndCount(const std::vector<std::filesystem::path>& files) {
    const std::string first = files[0].filename().string();
    return files.size() == 1 ? first : fmt::format("{} and {} more", first, files.size() - 1);
}

}  // namespace

void OutputChanges::append(const OutputChanges& more) {
    backups.insert(backups.end(), more.backups.begin(), more.backups.end());
    removed.insert(removed.end(), more.removed.begin(), more.removed.end());
    left.insert(left.end(), more.left.begin(), more.left.end());
}

std::vector<std::string> OutputChanges::notes() const {
    constexpr std::size_t kMostListed = 4;
    const std::size_t listed = backups.size() > kMostListed ? kMostListed - 1 : backups.size();
    std::vector<std::string> notes;
    notes.reserve(kMostListed);
    for (std::size_t i = 0; i < listed; ++i) notes.push_back(backupNote(backups[i]));
    if (listed < backups.size())
        notes.push_back(fmt::format("{} more files are kept under names that end in .bak.",
                                    backups.size() - listed));
    if (!removed.empty())
        notes.push_back(fmt::format("Removed {}, which Talus wrote for an earlier version of this.",
                                    firstAndCount(removed)));
    if (!left.empty())
        notes.push_back(fmt::format(
            "{} could be taken for part of this output, but Talus removes only what it wrote and "
            "nobody has changed or reads.",
            firstAndCount(left)));
    return notes;
}

}  // namespace talus
