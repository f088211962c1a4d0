#include "talus/io/records/output_record.hpp"

#include <zlib.h>

#include "talus/core/text.hpp"
#include "talus/platform/disk.hpp"
#include "talus/platform/input_file.hpp"

namespace talus {

std::string checksumOf(const std::filesystem::path& path) {
    // Opening a pipe would wait for its writer.
    std::error_code missing;
    const FileStream file = is_regular_file(path, missing) ? openToRead(path) : nullptr;
    if (!file) return {};
    std::vector<Bytef> block(std::size_t{1} << 18);
    uLong sum = 0;
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get()))
        sum = crc32(sum, block.data(), static_cast<uInt>(count));
    return fmt::format("{:08x}", sum);
}

OutputRecord OutputRecord::readIn(const std::filesystem::path& folder) {
    OutputRecord record(folder);
    const Result<InputFile> file = InputFile::open(folder / kFileName);
    for (std::string_view line : split(file ? file->bytes() : "", '\n')) {
        if (line.ends_with('\r')) line.remove_suffix(1);
        if (const std::vector<std::string_view> fields = split(line, '\t'); fields.size() == 3)
            record.add(std::string(fields[2]), {std::string(fields[0]), std::string(fields[1])});
    }
    return record;
}

void OutputRecord::add(const std::string& name, Entry entry) {
    // No name may lead out of the folder. Unity takes a script for its editor only from this one.
    constexpr std::string_view kWithin = "Editor/";
    const std::string file = name.substr(name.starts_with(kWithin) ? kWithin.size() : 0);
    if (!entry.checksum.empty() && std::filesystem::path(file).filename().string() == file &&
        (name + entry.set).find_first_of("\t\r\n") == std::string::npos)
        entries_[name] = std::move(entry);
}

bool OutputRecord::isUnchanged(const std::string& name) const {
    const auto listed = entries_.find(name);
    return listed != entries_.end() && listed->second.checksum == checksumOf(folder_ / name);
}

bool OutputRecord::owns(const std::string& name) const {
    std::error_code missing;
    return is_regular_file(symlink_status(folder_ / name, missing)) && isUnchanged(name);
}

std::string OutputRecord::text() const {
    std::string text;
    for (const auto& [name, entry] : entries_)
        text += fmt::format("{}\t{}\t{}\n", entry.checksum, entry.set, name);
    return text;
}

}  // namespace talus
