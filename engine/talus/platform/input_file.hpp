#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>

#include "talus/core/error.hpp"

namespace talus {

/// A regular file, read into memory. A mapping crashes the program if another one shortens the
/// file, so only one too large to copy is mapped. Errors from here don't name the file.
class InputFile {
public:
    /// Reads at most `mostBytes` of it. Fails on a missing, unreadable or empty file.
    static Result<InputFile> open(const std::filesystem::path& path,
                                  std::size_t mostBytes = SIZE_MAX);

    const std::filesystem::path& path() const { return path_; }
    std::string_view bytes() const { return {data_.get(), bytesRead_}; }
    /// Of the whole file.
    std::size_t size() const { return size_; }

    /// The extension in lower case, with its dot.
    std::string extension() const;

private:
    std::filesystem::path path_;
    std::shared_ptr<char> data_;
    std::size_t bytesRead_ = 0;
    std::size_t size_ = 0;
};

/// An integer of `size` bytes at `offset`; 0 if that is past the end.
std::uint32_t readInteger(std::string_view bytes, std::size_t offset, int size, bool bigEndian);

/// Text as UTF-8 without a byte-order mark. UTF-16 is converted into `storage`.
std::string_view decodeText(std::string_view bytes, std::string& storage);

/// A whole text file as UTF-8. Fails if it is larger than `maxBytes`.
Result<std::string> readText(const std::filesystem::path& path, std::size_t maxBytes);

}  // namespace talus
