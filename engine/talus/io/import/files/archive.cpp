#include "talus/io/import/files/archive.hpp"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <zlib.h>

#include <algorithm>
#include <array>

#include "talus/core/text.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/platform/input_file.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

enum class Packing { None, Zip, Gzip, Tar };

Packing packingOf(const fs::path& path) {
    constexpr std::size_t kTarSignatureAt = 257;
    const Result<InputFile> file = InputFile::open(path, 2 * kTarSignatureAt);
    const std::string_view bytes = file ? file->bytes() : "";
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6")) return Packing::Zip;
    if (bytes.starts_with("\x1f\x8b\x08")) return Packing::Gzip;
    return bytes.size() > kTarSignatureAt && bytes.substr(kTarSignatureAt).starts_with("ustar")
               ? Packing::Tar
               : Packing::None;
}

/// Nothing for a name that would leave the folder.
std::optional<fs::path> withinFolder(std::string name) {
    std::ranges::replace(name, '\\', '/');
    if (name.starts_with('/') || name.find(':') != std::string::npos ||
        std::ranges::count(split(name, '/'), "..") > 0)
        return std::nullopt;
    // Old archives name their files in a code page, which Windows would refuse as UTF-8.
    if (CPLIsUTF8(name.c_str(), -1) == 0)
        std::ranges::replace_if(
            name, [](unsigned char letter) { return letter > '~'; }, '_');
    return name;
}

tl::unexpected<Error> damagedArchive() {
    return fail("the archive is damaged or truncated; download it again");
}

Result<Unpacker::Source> memberSource(const std::string& name) {
    VSILFILE* opened = VSIFOpenL(name.c_str(), "rb");
    if (opened == nullptr)
        return fail(
            "the archive is damaged, encrypted or packed in an unusual way; unpack it yourself");
    return [file = std::shared_ptr<VSILFILE>(opened, VSIFCloseL)](
               std::span<char> buffer) -> Result<std::size_t> {
        const std::size_t count = VSIFReadL(buffer.data(), 1, buffer.size(), file.get());
        if (GdalScope::failed()) return damagedArchive();
        return count;
    };
}

/// Not through GDAL, which remembers the last gzip file by its name even when that has changed.
class GzipReader {
public:
    explicit GzipReader(FileStream file) : file_(std::move(file)) {
        constexpr int kGzipHeader = 16;
        inflateInit2(&stream_, kGzipHeader + MAX_WBITS);
    }
    GzipReader(const GzipReader&) = delete;
    GzipReader& operator=(const GzipReader&) = delete;
    ~GzipReader() { inflateEnd(&stream_); }

    Result<std::size_t> read(std::span<char> buffer) {
        stream_.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream_.avail_out = static_cast<uInt>(buffer.size());
        while (stream_.avail_out > 0) {
            if (stream_.avail_in == 0 && file_) {
                stream_.next_in = packed_.data();
                stream_.avail_in =
                    static_cast<uInt>(std::fread(packed_.data(), 1, packed_.size(), file_.get()));
            }
            // Another member may follow, or padding.
            if (ended_ && (stream_.avail_in == 0 || *stream_.next_in != 0x1f)) break;
            if (ended_) inflateReset(&stream_);
            const int status = inflate(&stream_, Z_NO_FLUSH);
            ended_ = status == Z_STREAM_END;
            if (status != Z_OK && !ended_) return damagedArchive();
        }
        return buffer.size() - stream_.avail_out;
    }

private:
    FileStream file_;
    z_stream stream_{};
    std::array<Bytef, 1 << 16> packed_{};
    bool ended_ = false;
};

}  // namespace

bool isArchive(const fs::path& path) {
    return packingOf(path) != Packing::None;
}

Result<> Unpacker::checkRoomFor(std::uintmax_t bytes) const {
    const std::uintmax_t most = std::clamp(kMostRatio * packedBytes_, kFreeBytes, kMostBytes);
    if (bytes <= most - bytes_) return {};
    return fail(ErrorCode::TooLarge,
                "it unpacks to more than the limit of {} MiB; unpack it yourself if you trust it",
                most >> 20);
}

Result<> Unpacker::copyOut(const Source& read, const fs::path& target, const Progress& progress) {
    std::error_code ignored;
    fs::create_directories(target.parent_path(), ignored);
    if (exists(target, ignored)) return {};  // named twice

    const FileStream out = createToWrite(target);
    const auto noRoom = [] {
        return fail(ErrorCode::CannotWrite, "it cannot be unpacked into the temporary folder: {}",
                    lastSystemError().message());
    };
    if (!out) return noRoom();
    std::vector<char> buffer(std::size_t{1} << 18);
    for (std::size_t count = buffer.size(); count == buffer.size();) {
        TALUS_ASSIGN(count, read(buffer));
        TALUS_TRY(checkRoomFor(count));
        TALUS_TRY(progress.check());
        bytes_ += count;
        if (std::fwrite(buffer.data(), 1, count, out.get()) != count) return noRoom();
    }
    if (std::fflush(out.get()) != 0) return noRoom();

    return {};
}

Result<fs::path> Unpacker::unpack(const fs::path& archive, const Progress& progress) {
    if (!folder_) {
        std::error_code error;
        const fs::path temporary = fs::temp_directory_path(error);
        auto created = error ? tl::unexpected(error) : StagingFolder::createIn(temporary);
        if (!created)
            return fail(ErrorCode::CannotWrite,
                        "it cannot be unpacked into the temporary folder: {}",
                        created.error().message());
        folder_ = std::move(*created);
        fs::permissions(folder_->pathOf(""), fs::perms::owner_all, error);
    }
    // An archive that came out of another earns no more room.
    if (!archive.string().starts_with(folder_->pathOf("").string()))
        packedBytes_ += stampOf(archive).bytes;
    const fs::path target = folder_->pathOf(fmt::format("archive{}", ++archives_));
    const GdalScope gdal;
    const Packing packing = packingOf(archive);
    if (packing == Packing::Gzip) {
        GzipReader reader(openToRead(archive));
        TALUS_TRY(copyOut([&](std::span<char> buffer) { return reader.read(buffer); },
                          target / (archive.has_extension() ? archive.stem() : archive.filename()),
                          progress));
        return target;
    }

    const std::string root = fmt::format("/vsi{}/{{{}}}/", packing == Packing::Zip ? "zip" : "tar",
                                         GdalScope::localName(archive));
    const CPLStringList listing(VSIReadDirRecursive(root.substr(0, root.size() - 1).c_str()));
    std::vector<std::pair<std::string, std::uintmax_t>> members;
    std::uintmax_t declared = 0;
    for (int i = 0; i < listing.size(); ++i) {
        if (++files_ > kMostFiles)
            return fail(ErrorCode::TooLarge, "it holds more than the limit of {} files",
                        kMostFiles);
        VSIStatBufL status{};
        if (VSIStatL((root + listing[i]).c_str(), &status) != 0 || VSI_ISDIR(status.st_mode))
            continue;
        const auto bytes = static_cast<std::uintmax_t>(status.st_size);
        members.emplace_back(listing[i], bytes);
        TALUS_TRY(checkRoomFor(bytes));
        TALUS_TRY(checkRoomFor(declared += bytes));
    }
    if (members.empty())
        return fail("the archive is empty, damaged or truncated; download it again");
    for (const auto& [name, bytes] : members) {
        const std::optional<fs::path> relative = withinFolder(name);
        if (!relative) return fail("it names '{}', which is outside the archive", excerpt(name));
        TALUS_ASSIGN(const Source source, memberSource(root + name));
        TALUS_TRY(copyOut(source, target / *relative, progress));
        if (stampOf(target / *relative).bytes < bytes) return damagedArchive();
    }
    return target;
}

}  // namespace talus
