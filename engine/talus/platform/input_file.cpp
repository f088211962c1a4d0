#include "talus/platform/input_file.hpp"

#include <cstring>

#include "talus/core/memory.hpp"
#include "talus/core/text.hpp"
#include "talus/platform/disk.hpp"
#include "talus/platform/machine.hpp"

namespace talus {
namespace {

void appendUtf8(std::string& text, std::uint32_t code) {
    if (code < 0x80) return text.push_back(static_cast<char>(code));
    const int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text.push_back(static_cast<char>((0xff80U >> following) | (code >> (6 * following))));
    for (int i = following - 1; i >= 0; --i) {
        text.push_back(static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3f)));
    }
}

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
    std::string text;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        std::uint32_t code = readInteger(bytes, i, 2, bigEndian);
        if (code >= 0xd800 && code < 0xdc00) {
            i += 2;
            code = 0x10000 + ((code & 0x3ff) << 10) + (readInteger(bytes, i, 2, bigEndian) & 0x3ff);
        }
        appendUtf8(text, code);
    }
    return text;
}

}  // namespace

Result<InputFile> InputFile::open(const std::filesystem::path& path, std::size_t mostBytes) {
    std::error_code error;
    const std::filesystem::file_status status = std::filesystem::status(path, error);
    if (status.type() == std::filesystem::file_type::not_found)
        return fail(ErrorCode::NotFound, "no such file");
    if (error) return fail("cannot be read: {}", error.message());
    if (is_directory(status)) return fail("is a folder, not a file");
    if (!is_regular_file(status)) return fail("is not a regular file");

    InputFile file;
    file.path_ = path;
    file.size_ = std::filesystem::file_size(path, error);
    if (error) return fail("cannot be read: {}", error.message());
    if (file.size_ == 0) return fail("the file is empty");
    file.bytesRead_ = std::min(file.size_, mostBytes);

    const FileStream stream = openToRead(path);
    if (!stream) return fail("cannot be read: {}", std::strerror(errno));
    if (file.bytesRead_ > physicalMemoryBytes() / 4) {
        file.data_ = mapIntoMemory(stream.get(), file.bytesRead_);
        if (!file.data_) return fail("cannot be read: there is no room for it in memory");
        return file;
    }
    file.data_ = {static_cast<char*>(allocateFromSystem(file.bytesRead_)), releaseToSystem};
    if (std::fread(file.data_.get(), file.bytesRead_, 1, stream.get()) == 1) return file;
    if (std::ferror(stream.get()) != 0) return fail("cannot be read: {}", std::strerror(errno));
    return fail("the file was shortened while it was being read");
}

std::string InputFile::extension() const {
    return lowerCase(path_.extension().string());
}

std::uint32_t readInteger(std::string_view bytes, std::size_t offset, int size, bool bigEndian) {
    if (offset + size > bytes.size()) return 0;
    std::uint32_t value = 0;
    for (int i = 0; i < size; ++i) {
        value =
            value << 8 | static_cast<unsigned char>(bytes[offset + (bigEndian ? i : size - 1 - i)]);
    }
    return value;
}

std::string_view decodeText(std::string_view bytes, std::string& storage) {
    // The formats read here start with ASCII, so without a mark UTF-16 shows as alternate zeros.
    const auto zerosAt = [&](std::size_t i) {
        return bytes.size() >= 4 && bytes[i] == 0 && bytes[i + 2] == 0 && bytes[1 - i] != 0;
    };
    const bool bigEndian = bytes.starts_with("\xfe\xff") || zerosAt(0);
    if (bigEndian || bytes.starts_with("\xff\xfe") || zerosAt(1)) {
        storage = fromUtf16(bytes, bigEndian);
        bytes = storage;
    }
    constexpr std::string_view kMark = "\xef\xbb\xbf";
    while (bytes.starts_with(kMark)) bytes.remove_prefix(kMark.size());
    // DOS programs end a file with Ctrl-Z.
    if (bytes.ends_with('\x1a')) bytes.remove_suffix(1);
    return bytes;
}

Result<std::string> readText(const std::filesystem::path& path, std::size_t maxBytes) {
    TALUS_ASSIGN(const InputFile file, InputFile::open(path, maxBytes));
    if (file.size() > maxBytes)
        return fail(ErrorCode::TooLarge, "is larger than the limit of {} bytes", maxBytes);
    std::string storage;
    return std::string(decodeText(file.bytes(), storage));
}

}  // namespace talus
