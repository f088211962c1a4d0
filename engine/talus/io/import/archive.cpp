#include "talus/io/import/archive.hpp"

#include <cpl_string.h>
#include <cpl_vsi.h>

#include "talus/core/text.hpp"
#include "talus/io/gdal_support.hpp"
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

struct CloseVirtualFile {
    void operator()(VSILFILE* file) const { std::ignore = VSIFCloseL(file); }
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

Result<> Unpacker::copyOut(const std::string& member, const fs::path& target,
                           const Progress& progress) {
    std::error_code ignored;
    fs::create_directories(target.parent_path(), ignored);
    if (exists(target, ignored)) return {};  // named twice
    const std::unique_ptr<VSILFILE, CloseVirtualFile> in(VSIFOpenL(member.c_str(), "rb"));
    if (!in)
        return fail(
            "the archive is damaged, encrypted or packed in an unusual way; unpack it yourself");
    const FileStream out = createToWrite(target);
    const auto noRoom = [] {
        return fail(ErrorCode::CannotWrite, "it cannot be unpacked into the temporary folder: {}",
                    lastSystemError().message());
    };
    if (!out) return noRoom();
    std::vector<char> buffer(std::size_t{1} << 18);
    for (std::size_t count = buffer.size(); count == buffer.size();) {
        count = VSIFReadL(buffer.data(), 1, buffer.size(), in.get());
        TALUS_TRY(checkRoomFor(count));
        TALUS_TRY(progress.check());
        bytes_ += count;
        if (std::fwrite(buffer.data(), 1, count, out.get()) != count) return noRoom();
    }
    if (std::fflush(out.get()) != 0) return noRoom();
    if (GdalScope::failed()) return fail("the archive is damaged or truncated; download it again");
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
        TALUS_TRY(copyOut("/vsigzip/" + GdalScope::localName(archive),
                          target / (archive.has_extension() ? archive.stem() : archive.filename()),
                          progress));
        return target;
    }

    const std::string root = fmt::format("/vsi{}/{{{}}}/", packing == Packing::Zip ? "zip" : "tar",
                                         GdalScope::localName(archive));
    const std::unique_ptr<VSIDIR, decltype(&VSICloseDir)> listing(
        VSIOpenDir(root.c_str(), -1, nullptr), VSICloseDir);
    std::vector<std::pair<std::string, std::uintmax_t>> members;
    std::uintmax_t declared = 0;
    while (const VSIDIREntry* entry = listing ? VSIGetNextDirEntry(listing.get()) : nullptr) {
        if (++files_ > kMostFiles)
            return fail(ErrorCode::TooLarge, "it holds more than the limit of {} files",
                        kMostFiles);
        if (VSI_ISDIR(entry->nMode)) continue;
        members.emplace_back(entry->pszName, entry->nSize);
        TALUS_TRY(checkRoomFor(entry->nSize));
        TALUS_TRY(checkRoomFor(declared += entry->nSize));
    }
    if (members.empty())
        return fail("the archive is empty, damaged or truncated; download it again");
    for (const auto& [name, bytes] : members) {
        const std::optional<fs::path> relative = withinFolder(name);
        if (!relative) return fail("it names '{}', which is outside the archive", excerpt(name));
        TALUS_TRY(copyOut(root + name, target / *relative, progress));
        if (stampOf(target / *relative).bytes < bytes)
            return fail("the archive is damaged or truncated; download it again");
    }
    return target;
}

}  // namespace talus
