#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace talus {

/// The CRC-32 of a file, as eight hexadecimal digits. Empty if it cannot be read.
std::string checksumOf(const std::filesystem::path& path);

/// The files that Talus wrote into one folder. A later job may replace or remove those that still
/// have their checksums, and no others.
class OutputRecord {
public:
    /// A hidden text file. Each line is a checksum, a set and a name, with tabs between them.
    static constexpr std::string_view kFileName = ".talus-outputs";

    struct Entry {
        std::string checksum;
        std::string set{};  ///< See `OutputSet::pattern`.

        bool operator==(const Entry&) const = default;
    };

    explicit OutputRecord(std::filesystem::path folder) : folder_(std::move(folder)) {}
    /// Empty if the folder has none. It skips the lines that it cannot read.
    static OutputRecord readIn(const std::filesystem::path& folder);

    /// A record may come from anyone, so this ignores a name that leads out of the folder.
    void add(const std::string& name, Entry entry);
    void erase(const std::string& name) { entries_.erase(name); }

    /// Whether the file of this name holds what Talus wrote.
    bool isUnchanged(const std::string& name) const;
    /// The same, and it is no link: Talus makes none.
    bool owns(const std::string& name) const;

    const std::filesystem::path& folder() const { return folder_; }
    const std::map<std::string, Entry>& entries() const { return entries_; }
    std::string text() const;

private:
    std::filesystem::path folder_;
    std::map<std::string, Entry> entries_;
};

}  // namespace talus
